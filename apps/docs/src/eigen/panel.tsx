import { DENSE_METHODS, SPARSE_METHODS, type SparseMethod } from "polyeig";
import { defineComponent, onMounted, ref, type VNode, watch } from "vue";
import { Choice, SelectField, submitting, TextField } from "../controls/fields.js";
import { RunBar } from "../controls/status.js";
import { useJob } from "../jobs/use-job.js";
import { EigenResults } from "./results.js";
import { useSource } from "./source.js";

/** These search an interval or a region, and take no target. */
const UNTARGETED: readonly SparseMethod[] = ["slicing", "region", "newton-secant"];
const TARGETED = SPARSE_METHODS.filter((method) => !UNTARGETED.includes(method));

export const EigenPanel = defineComponent(() => {
  const job = useJob("solveEigen");
  const source = useSource();
  const [wanted, method, second, near, count] = ["all", "auto", "none", "0", "10"].map((text) => ref(text));
  const answers = ref(0);
  watch(wanted, () => {
    [method.value, second.value] = ["auto", "none"];
  });
  watch(
    () => job.answer,
    () => answers.value++,
  );

  function solve(): void {
    job.run({
      source: source.current(),
      methods: second.value === "none" ? [method.value] : [method.value, second.value],
      few: wanted.value === "few" ? { near: near.value, count: count.value } : undefined,
    });
  }
  onMounted(solve);

  return (): VNode => {
    const { failure, answer } = job;
    const few = wanted.value === "few";
    const methods = few ? TARGETED : DENSE_METHODS;
    return (
      <div>
        <form onSubmit={submitting(solve)}>
          {source.render(failure)}
          <Choice
            label="Eigenvalues wanted"
            model={wanted}
            options={{ all: "All eigenvalues", few: "A few near a target" }}
          />
          <div class="columns">
            {few && <TextField id="near" label="Target" model={near} hint="Such as 0 or -1+300i" failure={failure} />}
            {few && <TextField id="count" label="Count" model={count} failure={failure} />}
            <SelectField id="method" label="Method" model={method} options={methods} failure={failure} />
            <SelectField
              id="second-method"
              label="Compare with"
              model={second}
              options={["none", ...methods]}
              failure={failure}
            />
          </div>
          <RunBar label="Solve" job={job} />
        </form>
        {answer && <EigenResults key={answers.value} answer={answer} />}
      </div>
    );
  };
});
