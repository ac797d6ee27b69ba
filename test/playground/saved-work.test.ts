import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { deserialise, SavedWork, serialise } from "../../src/playground/saved-work";

/** A browser's storage, with room for so many characters of values. */
function storageOf(room = Infinity): Storage {
  const items = new Map<string, string>();
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index],
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => void items.delete(key),
    clear: () => items.clear(),
    setItem(key, value) {
      if ([...new Map(items).set(key, value).values()].join("").length > room) throw new Error("full");
      items.set(key, value);
    },
  };
}

const keptTexts = (work: SavedWork) => work.kept().map(({ text }) => text);

describe("the playground's saved work", () => {
  const first = readFileSync(`${__dirname}/../fixtures/playground-v1.json`, "utf8");

  it("writes version 1 as it reads it", () => {
    assert.equal(serialise(deserialise(first)), first);
  });

  it("says why a text cannot be opened", () => {
    assert.throws(() => deserialise(first.slice(0, -9)), /damaged/);
    for (const other of ["null", "7", "{}"]) assert.throws(() => deserialise(other), /not a playground workbook/);
    assert.throws(() => deserialise(first.replace('"version":1', '"version":2')), /version 2/);
    assert.throws(() => deserialise(first.replace('"sheets"', '"lost"')), /sheets are missing/);
  });

  it("keeps what another tab has saved", () => {
    const storage = storageOf();
    const [one, other] = [new SavedWork(storage), new SavedWork(storage)];
    one.save("one's first");
    one.save("one's second");
    assert.deepEqual([one.isStale, other.isStale], [false, true]);
    other.save("other's");
    one.save("one's third");
    assert.deepEqual([new SavedWork(storage).text, ...keptTexts(one)], ["one's third", "one's second", "other's"]);
  });

  it("keeps the last save when the storage is full, and can still set it aside", () => {
    const storage = storageOf(10);
    const work = new SavedWork(storage);
    work.save("nine long");
    assert.throws(() => work.save("far too long"), /full/);
    assert.equal(new SavedWork(storage).text, "nine long");
    work.setAside();
    assert.deepEqual([new SavedWork(storage).text, ...keptTexts(work)], [null, "nine long"]);
    work.discard(work.kept()[0].name);
    assert.equal(storage.length, 0);
  });

  it("changes nothing when there is no room to open another workbook", () => {
    const storage = storageOf(10);
    const work = new SavedWork(storage);
    work.save("present");
    assert.throws(() => work.replace("another"), /no room for it beside the present workbook/);
    assert.deepEqual([new SavedWork(storage).text, keptTexts(work), work.isStale], ["present", [], false]);
    work.replace("new");
    assert.deepEqual([new SavedWork(storage).text, ...keptTexts(work)], ["new", "present"]);
  });
});
