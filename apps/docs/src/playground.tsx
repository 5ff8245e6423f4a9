import { defineComponent, h, KeepAlive, ref, type VNode } from "vue";
import { Choice } from "./controls/fields.js";
import { EigenPanel } from "./eigen/panel.js";
import { GcdPanel } from "./gcd/panel.js";
import { RootsPanel } from "./roots/panel.js";

const PANELS = { eigen: EigenPanel, roots: RootsPanel, gcd: GcdPanel };

export default defineComponent(() => {
  const task = ref<keyof typeof PANELS>("eigen");
  return (): VNode => (
    <div class="playground">
      <Choice label="Task" model={task} options={{ eigen: "Eigenvalues", roots: "Roots", gcd: "GCD" }} />
      {h(KeepAlive, null, [h(PANELS[task.value], { key: task.value })])}
    </div>
  );
});
