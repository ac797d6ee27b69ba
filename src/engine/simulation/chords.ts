/**
 * Prepares even samples of a monotone curve for straight-line interpolation. A chord lies off its curve by a twelfth
 * of the second difference on average, and moving the nodes by that keeps each cell's mean. The move is limited so
 * that the nodes stay in order.
 */
export function levelChords(nodes: Float64Array): Float64Array {
  const levelled = nodes.slice();
  for (let node = 1; node < nodes.length - 1; node++) {
    const before = nodes[node] - nodes[node - 1];
    const after = nodes[node + 1] - nodes[node];
    const move = (after - before) / 12;
    const slower = Math.abs(before) < Math.abs(after) ? before : after;
    levelled[node] -= 2 * Math.abs(move) < Math.abs(slower) ? move : (Math.sign(move) * Math.abs(slower)) / 2;
  }
  return levelled;
}
