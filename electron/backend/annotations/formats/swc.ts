import { InputError } from '../../../../src-core/errors.ts';
import { curveShape } from '../../../../src-core/geometry/shape.ts';
import { quoteCell } from '../../../../src-core/tables/table.ts';
import { formatNumber } from '../../../../src-core/units/format.ts';
import { micrometreScale, micrometresPer } from '../../../../src-core/units/scale.ts';
import { annotationsOf, PIXEL_CENTRE, type Annotations, type FileObject } from '../annotations.ts';

interface TreeNode {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly parent: number;
  readonly line: number;
  readonly children: TreeNode[];
}

/** Each tree is one curve, seen along z, with a path from each fork to the next. SWC is in µm unless it says otherwise. */
export function parseSwc(text: string, name: string): Annotations {
  const nodes = readNodes(text, name);
  const unit = /^#.*positions and radii in (\S+)/im.exec(text)?.[1] ?? 'µm';
  const inPixels = /^(px|pixel|voxel)/i.test(unit);
  const factor = inPixels ? 1 : (micrometresPer(unit) ?? 1);
  const roots: TreeNode[] = [];
  let [length, flatLength] = [0, 0];
  for (const node of nodes.values()) {
    const parent = nodes.get(node.parent);
    if (parent) {
      parent.children.push(node);
      length += factor * Math.hypot(node.x - parent.x, node.y - parent.y, node.z - parent.z);
      flatLength += factor * Math.hypot(node.x - parent.x, node.y - parent.y);
    } else if (node.parent <= 0) roots.push(node);
    else throw new InputError(`${name}, line ${node.line}: the parent ${node.parent} is not in the file.`);
  }
  const trees = roots.map((root) => traceTree(root, inPixels ? PIXEL_CENTRE : 0));
  if (trees.reduce((sum, { points }) => sum + points, 0) < nodes.size) {
    throw new InputError(`${name} has nodes that are their own ancestors.`);
  }
  const [inSpace, flat] = [length, flatLength].map((value) => `${formatNumber(value, 4)} ${inPixels ? 'px' : 'µm'}`);
  return annotationsOf(name, trees, {
    format: 'SWC',
    coordinates: inPixels ? 'pixels' : 'table',
    scale: inPixels ? null : micrometreScale(factor),
    totals: { totalLength: length },
    warnings:
      inSpace === flat
        ? []
        : [`${name} is ${inSpace} long in 3D; estimates use its projection on x and y, ${flat} long.`],
  });
}

function readNodes(text: string, name: string): Map<number, TreeNode> {
  const nodes = new Map<number, TreeNode>();
  text.split(/\r\n?|\n/).forEach((written, index) => {
    const content = written.split('#', 1)[0].trim();
    if (content === '') return;
    const values = content
      .split(content.includes(' ') || content.includes('\t') ? /,?\s+/ : ',')
      .slice(0, 7)
      .map(Number);
    if (values.length < 7 || !values.every((value) => Math.abs(value) < 1e15)) {
      throw new InputError(
        `${name}, line ${index + 1}: ${quoteCell(content)} is not the seven numbers of an SWC node.`,
      );
    }
    const [id, , x, y, z, , parent] = values;
    if (nodes.has(id)) throw new InputError(`${name}, line ${index + 1}: node ${id} is listed twice.`);
    nodes.set(id, { x, y, z, parent, line: index + 1, children: [] });
  });
  if (nodes.size === 0) throw new InputError(`${name} has no nodes.`);
  return nodes;
}

function traceTree(root: TreeNode, shift: number): FileObject {
  const paths: number[][] = [];
  const forks = [root];
  let points = 1;
  for (const fork of forks) {
    for (let node of fork.children) {
      const path = [fork.x, fork.y, node.x, node.y];
      while (node.children.length === 1) {
        node = node.children[0];
        path.push(node.x, node.y);
      }
      points += path.length / 2 - 1;
      paths.push(path.map((value) => value + shift));
      forks.push(node);
    }
  }
  return { shapes: paths.length > 0 ? [curveShape(paths)] : [], points };
}
