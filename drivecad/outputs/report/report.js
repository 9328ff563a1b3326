// Gives the report's figures and meshes to plotly, and works the controls of the 3D view.
"use strict";
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const config = { displaylogo: false, responsive: true, showSendToCloud: false };

async function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

// A mesh is {xyz: three lists of coordinates, ijk: three lists of corners}.
function placed(points, triangles, m) {
  const xyz = [0, 4, 8].map((row) =>
    Array.from({ length: points.length / 3 }, (_, n) =>
      m[row] * points[3 * n] + m[row + 1] * points[3 * n + 1] + m[row + 2] * points[3 * n + 2] + m[row + 3]));
  return { xyz, ijk: [0, 1, 2].map((corner) => Array.from(triangles.filter((_, n) => n % 3 === corner))) };
}

function bounds(meshes) {
  return [0, 1, 2].map((axis) => meshes.reduce(
    (range, mesh) => mesh.xyz[axis].reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], range),
    [Infinity, -Infinity]));
}

const middle = (box) => box.map(([low, high]) => (low + high) / 2);

// What lies below a plane, with the cut closed.
function sectioned(mesh, axis, level) {
  const xyz = mesh.xyz.map((list) => list.slice()), ijk = [[], [], []], rim = [], height = xyz[axis];
  const add = (point) => point.map((v, own) => xyz[own].push(v) - 1)[0];
  const fan = (loop) => loop.slice(2).forEach((last, n) => [loop[0], loop[n + 1], last].forEach((v, c) => ijk[c].push(v)));
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  for (let n = 0; n < mesh.ijk[0].length; n++) {
    const kept = [], cut = [];
    for (let corner = 0; corner < 3; corner++) {
      const a = mesh.ijk[corner][n], b = mesh.ijk[(corner + 1) % 3][n];
      if (height[a] < level) kept.push(a);
      if (height[a] < level !== height[b] < level) {
        const [p, q] = a < b ? [a, b] : [b, a], share = (level - height[p]) / (height[q] - height[p]);
        const point = xyz.map((list) => list[p] + share * (list[q] - list[p]));
        kept.push(add(point));
        cut.push([point[u], point[v]]);
      }
    }
    fan(kept);
    if (cut.length) rim.push(cut.sort((p, q) => p[0] - q[0]));
  }
  // Between two neighbouring corners of the cut's rim, its sides pair up into trapezia.
  const stations = [...new Set(rim.flat().map((point) => point[0]))].sort((p, q) => p - q);
  const on = ([p, q], at) => p[1] + ((at - p[0]) * (q[1] - p[1])) / (q[0] - p[0]);
  const lifted = (side, at) => add([0, 1, 2].map((own) => (own === axis ? level : own === u ? at : on(side, at))));
  stations.slice(1).forEach((end, n) => {
    const start = stations[n], half = (start + end) / 2;
    const sides = rim.filter(([p, q]) => p[0] <= start && end <= q[0]).sort((p, q) => on(p, half) - on(q, half));
    for (let k = 0; k + 1 < sides.length && end - start > 1e-3; k += 2) {
      fan([lifted(sides[k], start), lifted(sides[k], end), lifted(sides[k + 1], end), lifted(sides[k + 1], start)]);
    }
  });
  return { xyz, ijk };
}

function colourOf(part) {
  let shade = part.colour;
  if (byId("utilisation").checked) {
    const used = part.utilisation, from = [0.2, 0.45, 0.8], to = [1, 0.65, 0.1];
    shade = used === null ? [0.8, 0.8, 0.8] : used > 1 + 1e-9 ? [0.85, 0.05, 0.05] : from.map((v, n) => v + used * (to[n] - v));
  }
  return `rgb(${shade.map((v) => Math.round(255 * v))})`;
}

function show(copies) {
  const centre = middle(bounds(copies.map((copy) => copy.mesh))), spread = Number(byId("explode").value);
  let meshes = copies.map(({ mesh, centre: own }) =>
    ({ ijk: mesh.ijk, xyz: mesh.xyz.map((list, axis) => list.map((v) => v + spread * (own[axis] - centre[axis]))) }));
  const box = bounds(meshes), sizes = box.map(([low, high]) => high - low), longest = Math.max(...sizes);
  if (byId("axis").value) {
    const axis = Number(byId("axis").value), share = Number(byId("plane").value), [low, high] = box[axis];
    const home = axis < 2 ? copies[0].centre[axis] * (1 + spread) - spread * centre[axis] : (low + high) / 2;
    const level = home + Math.abs(share) * ((share > 0 ? high : low) - home) + 1e-3;
    meshes = meshes.map((mesh) => sectioned(mesh, axis, level));
  }
  const traces = copies.map(({ part }, n) => {
    const { xyz: [x, y, z], ijk: [i, j, k] } = meshes[n];
    return {
      type: "mesh3d", x, y, z, i, j, k, color: colourOf(part), visible: part.box.checked && i.length > 0,
      flatshading: true, hoverinfo: "skip", lightposition: { x: 300, y: 600, z: 2000 },
      lighting: { ambient: 0.5, diffuse: 0.6, specular: 0.1, fresnel: 0, facenormalsepsilon: 0 },
    };
  });
  const [xaxis, yaxis, zaxis] = box.map(([low, high]) => ({ visible: false, range: [low - 1, high + 1] }));
  const [x, y, z] = sizes.map((size) => (1.3 * (size + 2)) / longest);
  const camera = { eye: { x: 0.9, y: 1.5, z: 0.9 }, up: { x: 1, y: 0, z: 0 } };
  const scene = { xaxis, yaxis, zaxis, aspectratio: { x, y, z }, camera, dragmode: "orbit", hovermode: false };
  for (const { part } of copies) part.swatch.style.background = colourOf(part);
  return Plotly.react("view", traces, { scene, uirevision: 1, margin: { l: 0, r: 0, t: 0, b: 0 } }, config);
}

async function start() {
  document.querySelectorAll(".figure").forEach((place, n) => Plotly.newPlot(place, { ...data.figures[n], config }));
  const copies = [];
  for (const part of data.parts) {
    const points = new Float32Array(await unpacked(part.points)), triangles = new Uint32Array(await unpacked(part.triangles));
    for (const matrix of part.placements) {
      const mesh = placed(points, triangles, matrix);
      copies.push({ part, mesh, centre: middle(bounds([mesh])) });
    }
    const label = byId("list").appendChild(document.createElement("label"));
    part.box = Object.assign(document.createElement("input"), { type: "checkbox", checked: true });
    part.swatch = document.createElement("i");
    label.append(part.box, part.swatch, part.title, part.utilisation === null ? "" : ` ${Math.round(100 * part.utilisation)} %`);
  }
  for (const id of ["controls", "list"]) byId(id).addEventListener("change", () => show(copies));
  await show(copies);
  document.body.dataset.ready = "true";
}
start();
