export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

/** Shows a line under the header, with a button for each action, until the element that it gives is removed. */
export function notice(text: string, actions: Record<string, () => void> = {}): HTMLElement {
  const buttons = Object.entries(actions).map(([label, onclick]) => element("button", { onclick }, label));
  const line = element("div", { className: "notice" }, element("span", { role: "alert" }, text), ...buttons);
  line.append(element("button", { onclick: () => line.remove() }, "Dismiss"));
  byId("notices").append(line);
  return line;
}

/** Calls the work once, this long after the first of a burst of calls. */
export function batched(milliseconds: number, work: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      work();
    }, milliseconds);
  };
}
