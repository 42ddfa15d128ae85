// A toy that edits a running simulation. Build it, and then open toy.html in a browser:
//
//   deno bundle --platform browser --format iife --output dist/toy.js docs/examples/toy.ts
/// <reference lib="dom" />
import { drawSimulation, Simulation } from "../../mod.ts";

const SIZE = 30;

const canvas = document.querySelector("canvas")!;
const context = canvas.getContext("2d")!;
const box = { width: canvas.width, height: canvas.height };
const simulation = new Simulation([], { ...box, viscosity: 0.99 });

/** The ball that is being dragged, and the pointer's latest event. */
let drag: { index: number; event: PointerEvent } | null = null;

/** The position and velocity of a ball that rests under the pointer. */
function underPointer({ offsetX, offsetY }: PointerEvent) {
  return { x: offsetX - SIZE / 2, y: offsetY - SIZE / 2, vx: 0, vy: 0 };
}

function findBall(event: PointerEvent): number | null {
  const { x, y } = underPointer(event);
  for (let index = 0; index < simulation.count; index++) {
    const ball = simulation.body(index);
    if (Math.hypot(ball.x - x, ball.y - y) <= SIZE / 2) return index;
  }
  return null;
}

canvas.onpointerdown = (event) => {
  drag = null;
  const index = findBall(event);
  if (event.button === 0) {
    const ball = { ...underPointer(event), mass: 9000, size: SIZE };
    drag = { index: index ?? simulation.addBody(ball), event };
    canvas.setPointerCapture(event.pointerId);
  } else if (index !== null) {
    simulation.removeBody(index);
  }
};
canvas.onpointermove = (event) => {
  if (drag) drag.event = event;
};
canvas.onlostpointercapture = () => drag = null;
canvas.oncontextmenu = (event) => event.preventDefault();

requestAnimationFrame(function drawFrame() {
  simulation.step();
  if (drag) simulation.setBody(drag.index, underPointer(drag.event));
  context.clearRect(0, 0, box.width, box.height);
  context.fillStyle = "orange";
  drawSimulation(context, simulation, box);
  requestAnimationFrame(drawFrame);
});
