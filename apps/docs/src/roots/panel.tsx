import { defineComponent, onMounted, ref, type VNode, watch } from "vue";
import { Button, submitting, TextField } from "../controls/fields.js";
import { RunBar } from "../controls/status.js";
import { useJob } from "../jobs/use-job.js";
import { RootsResults } from "./results.js";

const EXAMPLES: Readonly<Record<string, readonly [polynomial: string, digits: string]>> = {
  "A quintic": ["x^5 - 3x + 1/7", "50"],
  "A cluster in doubles": ["(x - 1/3)^12 (x^2 + 1/4)", ""],
  "Two close roots": ["x^20 - 2(100x - 1)^2", "40"],
};

export const RootsPanel = defineComponent(() => {
  const job = useJob("findRoots");
  const [polynomial, digits, answers] = [ref(""), ref(""), ref(0)];
  watch(
    () => job.answer,
    () => answers.value++,
  );
  const solve = (): void => job.run({ polynomial: polynomial.value, digits: digits.value });
  function show(example: string): void {
    [polynomial.value, digits.value] = EXAMPLES[example];
    solve();
  }
  onMounted(() => show("A quintic"));

  return (): VNode => (
    <div>
      <form onSubmit={submitting(solve)}>
        <TextField
          id="polynomial"
          label="Polynomial"
          rows={2}
          model={polynomial}
          hint="An expression, a list of coefficients with the constant first, or an MPSolve file"
          failure={job.failure}
        />
        <div class="columns">
          <TextField
            id="digits"
            label="Digits"
            model={digits}
            hint="Guaranteed, up to a million. Empty for double precision"
            failure={job.failure}
          />
        </div>
        <div class="buttons">
          Examples:
          {Object.keys(EXAMPLES).map((example) => (
            <Button label={example} press={() => show(example)} />
          ))}
        </div>
        <RunBar label="Find roots" job={job} />
      </form>
      {job.answer && <RootsResults key={answers.value} answer={job.answer} />}
    </div>
  );
});
