// Frames on the left and objects in columns to the right, by ELK's layered algorithm with a port for each dot.

import type { ELK, ElkNode, ElkPort } from "elkjs/lib/elk-api";
import type { Layout, Point } from "./layout";
import { STACK, type Box, type Link, type Scene } from "./scene";

export type LayoutEngine = Pick<ELK, "layout">;

const OPTIONS = {
  "elk.algorithm": "layered",
  "elk.direction": "RIGHT",
  "elk.edgeRouting": "ORTHOGONAL",
  "elk.separateConnectedComponents": "false",
  "elk.spacing.nodeNode": "16",
  "elk.spacing.edgeNode": "13",
  "elk.spacing.edgeEdge": "8",
  "elk.spacing.nodeSelfLoop": "16",
  "elk.layered.spacing.nodeNodeBetweenLayers": "32",
  "elk.layered.spacing.edgeNodeBetweenLayers": "16",
  "elk.layered.spacing.edgeEdgeBetweenLayers": "8",
  "elk.layered.cycleBreaking.strategy": "DEPTH_FIRST",
  "elk.layered.layering.strategy": "LONGEST_PATH_SOURCE",
  "elk.layered.thoroughness": "3",
  "elk.layered.nodePlacement.bk.fixedAlignment": "LEFTUP",
};

export async function layeredLayout(scene: Scene, engine: LayoutEngine): Promise<Layout> {
  const graph = await engine.layout<ElkNode>({
    id: "heap",
    layoutOptions: OPTIONS,
    children: scene.boxes.map((box) => nodeOf(box, scene.links)),
    edges: scene.links.map((link) => ({ id: link.id, sources: [exitOf(link)], targets: [entryOf(link)] })),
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
      return [id, [dot, ...[...(section.bendPoints ?? []), section.endPoint].map(shifted)]];
    }),
  );
  return { kind: "layered", boxes, routes };
}

function nodeOf({ id, width, height }: Box, links: readonly Link[]): ElkNode {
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
    ...(id === STACK && { "elk.layered.layering.layerConstraint": "FIRST_SEPARATE" }),
  };
  return { id, width, height, ports: [...ports.values()], layoutOptions };
}

function exitOf({ id }: Link): string {
  return `exit ${id}`;
}

/** ELK joins the arrows that end at one port, so that "three slots, one object" has one arrowhead. */
function entryOf({ to, endY }: Link): string {
  return `entry ${endY} ${to}`;
}
