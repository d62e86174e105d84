import { hierarchy, treemap } from "d3-hierarchy";
import type { SizeNode } from "./size-tree";

export type Measure = "size" | "gzip";

/** In rems. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Tile extends Box {
  node: SizeNode;
  /** Whether its children are drawn inside it. */
  open: boolean;
}

export const TITLE_HEIGHT = 1.85;
const PADDING = 0.2;
const SMALLEST_AREA = 7;
/** Enough to fill a view, so that opening a crowd of equal modules always shows some of them. */
const FEWEST_SHOWN = 40;

/** Children too small to see become one, which can be opened like a folder. So the tiles are few however many modules. */
function gatherSmall(node: SizeNode, measure: Measure, area: number, fewest: number): SizeNode[] {
  const sorted = node.children.filter((child) => child[measure] > 0).sort((a, b) => b[measure] - a[measure]);
  const large = sorted.findLastIndex((child) => (child[measure] / node[measure]) * area >= SMALLEST_AREA) + 1;
  const count = large || (fewest && Math.min(fewest, sorted.length));
  const children = sorted.slice(count);
  if (children.length < 2) return sorted;
  const total = (of: Measure) => children.reduce((sum, child) => sum + child[of], 0);
  const name = `${children.length.toLocaleString("en")} smaller`;
  return [
    ...sorted.slice(0, count),
    { id: `${node.id}\n…`, name, size: total("size"), gzip: total("gzip"), file: children[0].file, children },
  ];
}

function place(node: SizeNode, measure: Measure, box: Box, tiles: Tile[], fewest: number): void {
  const children = gatherSmall(node, measure, box.width * box.height, fewest);
  const level = hierarchy<SizeNode>(node, (each) => (each === node ? children : undefined)).sum((each) =>
    each === node ? 0 : each[measure],
  );
  for (const { data, x0, x1, y0, y1 } of treemap<SizeNode>().size([box.width, box.height])(level).children ?? []) {
    const tile = { node: data, x: box.x + x0, y: box.y + y0, width: x1 - x0, height: y1 - y0, open: false };
    tiles.push(tile);
    const inside = {
      x: tile.x + PADDING,
      y: tile.y + TITLE_HEIGHT,
      width: tile.width - 2 * PADDING,
      height: tile.height - TITLE_HEIGHT - PADDING,
    };
    tile.open =
      data.children.length > 0 && !data.id.endsWith("\n…") && inside.width >= 4 && inside.height >= TITLE_HEIGHT;
    if (tile.open) place(data, measure, inside, tiles, 0);
  }
}

/** The tiles of a node's descendants, each parent before its children. */
export function tilesOf(node: SizeNode, measure: Measure, width: number, height: number): Tile[] {
  const tiles: Tile[] = [];
  place(node, measure, { x: 0, y: 0, width, height }, tiles, FEWEST_SHOWN);
  return tiles;
}
