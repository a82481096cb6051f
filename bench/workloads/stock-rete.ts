// A graph drawn by rete as it comes, with its classic Lit preset.
import { type LitArea2D, LitPlugin, Presets } from "@retejs/lit-plugin";
import { ClassicPreset, type GetSchemes, NodeEditor } from "rete";
import { AreaPlugin } from "rete-area-plugin";
import { ConnectionPlugin, Presets as ConnectionPresets } from "rete-connection-plugin";
import type { Graph } from "../../src/graph/document.ts";

type Schemes = GetSchemes<
  ClassicPreset.Node,
  ClassicPreset.Connection<ClassicPreset.Node, ClassicPreset.Node>
>;

const editor = new NodeEditor<Schemes>();
const area = new AreaPlugin<Schemes, LitArea2D<Schemes>>(document.querySelector("div")!);
const connection = new ConnectionPlugin<Schemes, LitArea2D<Schemes>>();
const lit = new LitPlugin<Schemes, LitArea2D<Schemes>>();
lit.addPreset(Presets.classic.setup());
connection.addPreset(ConnectionPresets.classic.setup());
editor.use(area);
area.use(connection);
area.use(lit);

async function draw({ nodes, layout }: Graph): Promise<void> {
  const socket = new ClassicPreset.Socket("value");
  const drawn = new Map<string, ClassicPreset.Node>();
  for (const [id, { type, inputs = {} }] of Object.entries(nodes)) {
    const node = new ClassicPreset.Node(type);
    node.addOutput("result", new ClassicPreset.Output(socket));
    for (const port of Object.keys(inputs)) node.addInput(port, new ClassicPreset.Input(socket, port));
    drawn.set(id, node);
    await editor.addNode(node);
    await area.translate(node.id, { x: layout[id][0], y: layout[id][1] });
  }
  for (const [id, { inputs = {} }] of Object.entries(nodes)) {
    for (const [port, input] of Object.entries(inputs)) {
      if ("from" in input)
        await editor.addConnection(
          new ClassicPreset.Connection(drawn.get(input.from)!, "result", drawn.get(id)!, port),
        );
    }
  }
}

Object.assign(window, { draw });
