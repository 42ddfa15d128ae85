import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { encode } from "fast-png";
import { CASES, is, logoAt, logoOf, shown } from "../support/logo.ts";

const dataOf = (bytes) =>
  `data:application/octet-stream;base64,${new Uint8Array(bytes.buffer).toBase64()}`;
/** Red on the left, and blue on the right. */
const HALVES = encode({
  width: 16,
  height: 1,
  channels: 3,
  data: new Uint8Array(48).map((_, i) => i % 3 === (i < 24 ? 0 : 2) ? 255 : 0),
});

/** A square whose texture runs from 0 to 2 across, after a change. `add` makes an accessor. */
async function square(change) {
  const json = {
    asset: { version: "2.1" },
    buffers: [],
    bufferViews: [],
    accessors: [],
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
  };
  const add = (type, values, Kind = Float32Array) => {
    const bytes = Kind.from(values),
      buffer = json.buffers.push({ uri: dataOf(bytes), byteLength: bytes.byteLength }) - 1;
    json.bufferViews.push({ buffer, byteLength: bytes.byteLength });
    const count = values.length / { VEC2: 2, VEC3: 3, VEC4: 4 }[type];
    return json.accessors.push({
      bufferView: buffer,
      type,
      count,
      componentType: Kind === Float32Array ? 5126 : 5121,
    }) - 1;
  };
  const attributes = {
    POSITION: add("VEC3", [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0]),
    TEXCOORD_0: add("VEC2", [0, 1, 2, 1, 0, 0, 2, 0]),
  };
  Object.assign(json, {
    meshes: [{ primitives: [{ attributes, mode: 5, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
    textures: [{ source: 0, sampler: 0 }],
    samplers: [{}],
    images: [{ uri: dataOf(HALVES.slice()) }],
  });
  const extend = (
    part,
    name,
    value,
  ) => (json.extensionsUsed = [name], part.extensions = { [name]: value });
  change({ json, add, attributes, extend });
  return await logoOf(JSON.stringify(json));
}

function stripesOf(logo) {
  const picture = shown(logo), { left, width, y } = picture.box();
  return [1, 3, 5, 7].map((eighth) => is("r")(picture.at(left + eighth * width / 8, y)) ? "r" : "b")
    .join("");
}

Deno.test("a texture repeats, clamps or mirrors as its sampler says", async () => {
  const logos = await Promise.all(
    [10497, 33071, 33648].map((wrapS) => square(({ json }) => json.samplers[0] = { wrapS })),
  );
  assertEquals(logos.map(stripesOf), ["rbrb", "rbbb", "rbbr"]);
});

Deno.test("specular-glossiness gives its diffuse texture", async () => {
  const logo = await square(({ json, extend }) =>
    extend(json.materials[0] = {}, "KHR_materials_pbrSpecularGlossiness", {
      diffuseTexture: { index: 0 },
    })
  );
  assertEquals([stripesOf(logo), logo.warnings], ["rbrb", []]);
});

Deno.test("instances, a skin's joints and a morph's weights place what is drawn", async () => {
  const changes = [
    ({ json, add, extend }) =>
      extend(json.nodes[0], "EXT_mesh_gpu_instancing", {
        attributes: { TRANSLATION: add("VEC3", [0, 0, 0, 2, 0, 0]) },
      }),
    ({ json, add, attributes }) => {
      json.nodes = [{ mesh: 0, skin: 0 }, { scale: [3, 1, 1] }];
      json.skins = [{ joints: [1] }];
      attributes.JOINTS_0 = add("VEC4", new Array(16).fill(0), Uint8Array);
      attributes.WEIGHTS_0 = add("VEC4", new Array(16).fill(0.25));
    },
    ({ json: { meshes: [mesh] }, add }) => {
      mesh.weights = [0.5];
      mesh.primitives[0].targets = [{
        POSITION: add("VEC3", [0, 0, 0, 4, 0, 0, 0, 0, 0, 4, 0, 0]),
      }];
    },
  ];
  for (const change of changes) {
    const { width, height } = shown(await square(change)).box();
    // It is seen a little from above.
    assertAlmostEquals(width / height, 2.8, 0.3);
  }
});

Deno.test("polished metal has its colour head on, and darkens sooner than paint as it turns", async () => {
  const [gold, paint] = await Promise.all(
    [1, 0].map((metallicFactor) =>
      square(({ json }) =>
        json.materials[0].pbrMetallicRoughness = {
          baseColorFactor: [1, 0.6, 0.1, 1],
          metallicFactor,
          roughnessFactor: 0.2,
        }
      )
    ),
  );
  assertEquals(shown(gold).at(160, 120), shown(paint).at(160, 120));
  assert(shown(gold, 225).at(160, 120) >> 16 < 0.9 * (shown(paint, 225).at(160, 120) >> 16));
});

Deno.test("an extension that is passed over is named", async () => {
  const logo = await square(({ json, extend }) =>
    extend(json.materials[0], "KHR_materials_sheen", {})
  );
  assertMatch(logo.warnings.join(), /without "KHR_materials_sheen"/);
});

Deno.test("Draco gives the model that went into it", async () => {
  const [packed, plain] = await Promise.all(
    ["sign-draco.glb", "sign.glb"].map(async (name) => shown(await logoAt(`${CASES}/${name}`))),
  );
  assert(plain.count() > 4000 && packed.differences(plain, 60) < 100);
});
