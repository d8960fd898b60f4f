// Frames on the left and objects in columns to the right, by ELK's layered algorithm with a port for each dot.

import type { ELK, ElkExtendedEdge, ElkNode, ElkPort } from "elkjs/lib/elk-api";
import type { Layout, Point } from "./layout";
import { STACK, type Box, type SceneLink, type Scene } from "./scene";
import { ARROW_GAP, ARROW_TO_BOX, BOX_GAP, sketchOf, type GridPosition, type Sketch } from "./sketch";

export type LayoutEngine = Pick<ELK, "layout">;

/** The interactive strategies start from the places that the graph comes with. */
const OPTIONS = {
  "elk.algorithm": "layered",
  "elk.direction": "RIGHT",
  "elk.edgeRouting": "ORTHOGONAL",
  "elk.separateConnectedComponents": "false",
  "elk.spacing.nodeNode": String(BOX_GAP),
  "elk.spacing.edgeNode": String(ARROW_TO_BOX),
  "elk.spacing.edgeEdge": String(ARROW_GAP),
  "elk.spacing.nodeSelfLoop": String(ARROW_TO_BOX),
  "elk.layered.spacing.nodeNodeBetweenLayers": "26",
  "elk.layered.spacing.edgeNodeBetweenLayers": "14",
  "elk.layered.spacing.edgeEdgeBetweenLayers": String(ARROW_GAP),
  "elk.layered.interactiveReferencePoint": "TOP_LEFT",
  "elk.layered.cycleBreaking.strategy": "INTERACTIVE",
  "elk.layered.layering.strategy": "INTERACTIVE",
  "elk.layered.crossingMinimization.strategy": "INTERACTIVE",
  "elk.layered.nodePlacement.strategy": "INTERACTIVE",
};

/** Wider than any picture: ELK reads the columns from the gaps, and then chooses its own distances. */
const COLUMN = 1_000_000;

export async function layeredLayout(scene: Scene, engine: LayoutEngine, sketch = sketchOf(scene)): Promise<Layout> {
  const graph = await engine.layout<ElkNode>({
    id: "heap",
    layoutOptions: OPTIONS,
    children: scene.boxes.map((box) => ({ ...nodeOf(box, scene.links), ...pointOf(sketch.places.get(box.id)) })),
    edges: scene.links.map((link) => edgeOf(link, sketch)),
  });
  const { x: left = 0, y: top = 0 } = graph.children?.find(({ id }) => id === STACK) ?? {};
  const shifted = ({ x = 0, y = 0 }: Partial<Point>): Point => ({ x: Math.round(x - left), y: Math.round(y - top) });

  const boxes = new Map(
    graph.children?.map((node) => [node.id, { ...shifted(node), width: node.width ?? 0, height: node.height ?? 0 }]),
  );
  const sections = new Map(graph.edges?.map((edge) => [edge.id, edge.sections?.[0]]));
  const routes = new Map(
    scene.links.map(({ id, from, start }) => {
      const box = boxes.get(from);
      const section = sections.get(id);
      if (!box || !section) throw new Error(`The layout has no route for the arrow ${id}.`);
      const dot = { x: box.x + start.x, y: box.y + start.y };
      // An arrow that needs no bends comes back with the ones that it was sent with.
      const bends = section.bendPoints?.filter(({ x }) => x < COLUMN / 2) ?? [];
      return [id, [dot, ...[...bends, section.endPoint].map(shifted)]];
    }),
  );
  return { kind: "layered", boxes, routes };
}

function nodeOf({ id, width, height }: Box, links: readonly SceneLink[]): ElkNode {
  const ports = new Map<string, ElkPort>();
  const add = (port: string, x: number, y: number, side: string): void => {
    ports.set(port, { id: port, x, y, width: 0, height: 0, layoutOptions: { "elk.port.side": side } });
  };
  for (const link of links) {
    if (link.from === id) add(exitOf(link), width, link.start.y, "EAST");
    if (link.to === id) add(entryOf(link), 0, link.endY, "WEST");
  }
  const layoutOptions = {
    "elk.portConstraints": "FIXED_POS",
    "elk.alignment": "LEFT",
  };
  return { id, width, height, ports: [...ports.values()], layoutOptions };
}

function edgeOf(link: SceneLink, { places, passes }: Sketch): ElkExtendedEdge {
  const [from, to] = [pointOf(places.get(link.from)), pointOf(places.get(link.to))];
  const startPoint = { x: from.x + link.start.x, y: from.y + link.start.y };
  const endPoint = { x: to.x, y: to.y + link.endY };
  const bends = (passes.get(link.id) ?? []).map(pointOf).flatMap(({ x, y }) => [
    { x: x - COLUMN / 4, y },
    { x: x + COLUMN / 2, y },
  ]);
  const bendPoints = from.x < to.x ? bends : bends.reverse();
  const sections = [{ id: `route ${link.id}`, startPoint, bendPoints, endPoint }];
  return { id: link.id, sources: [exitOf(link)], targets: [entryOf(link)], sections };
}

function pointOf({ column, y }: GridPosition = { column: 0, y: 0 }): Point {
  return { x: (column + 1) * COLUMN, y };
}

function exitOf({ id }: SceneLink): string {
  return `exit ${id}`;
}

/** ELK joins the arrows that end at one port, so that "three slots, one object" has one arrowhead. */
function entryOf({ to, endY }: SceneLink): string {
  return `entry ${endY} ${to}`;
}
