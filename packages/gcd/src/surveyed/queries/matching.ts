/** For each left vertex, the right vertices that it is joined to. */
export type BipartiteGraph = readonly (readonly number[])[];

/** The partner of each left vertex in a maximum matching, or −1 (Hopcroft and Karp, 1973). Earlier edges are tried first. */
export function maximumMatching(edges: BipartiteGraph, rightCount: number): Int32Array {
  const [ofLeft, ofRight] = [new Int32Array(edges.length).fill(-1), new Int32Array(rightCount).fill(-1)];
  for (let grew = true; grew; ) {
    const free = Array.from(edges.keys()).filter((i) => ofLeft[i] < 0);
    const depth = new Int32Array(edges.length).fill(-1);
    for (const i of free) depth[i] = 0;
    const queue = [...free];
    for (const i of queue) {
      for (const j of edges[i]) {
        if (ofRight[j] < 0 || depth[ofRight[j]] >= 0) continue;
        depth[ofRight[j]] = depth[i] + 1;
        queue.push(ofRight[j]);
      }
    }
    // Each edge is followed once in a phase. The path is explicit, since it can be as long as the degree.
    const tried = new Int32Array(edges.length);
    grew = false;
    for (const root of free) {
      for (const path = [root]; path.length > 0; ) {
        const i = path[path.length - 1];
        const j = edges[i][tried[i]++];
        if (j === undefined) {
          path.pop();
        } else if (ofRight[j] < 0) {
          for (const k of path.splice(0)) {
            ofLeft[k] = edges[k][tried[k] - 1];
            ofRight[ofLeft[k]] = k;
          }
          grew = true;
        } else if (depth[ofRight[j]] === depth[i] + 1) {
          path.push(ofRight[j]);
        }
      }
    }
  }
  return ofLeft;
}

/** Whether each component is complete: left vertices that share one neighbor share all. */
export function hasCompleteComponents(edges: BipartiteGraph): boolean {
  const firstNeighbors = new Map<number, string>();
  return edges.every((neighbors) => {
    const key = neighbors.toSorted((a, b) => a - b).join();
    return neighbors.every((j) => firstNeighbors.set(j, firstNeighbors.get(j) ?? key).get(j) === key);
  });
}
