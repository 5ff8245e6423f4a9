import type { VNode } from "vue";
import type { JobState } from "../jobs/use-job.js";
import { Button } from "./fields.js";

/** A form's submit button, with the progress of its job, a way to cancel it, and any error that no input caused. */
export function RunBar({ label, job }: { label: string; job: JobState }): VNode {
  const { progress, failure, cancelled } = job;
  return (
    <div class="buttons">
      <button type="submit" class="button">
        {label}
      </button>
      <Button label="Cancel" press={job.cancel} off={!progress} />
      {progress && <progress aria-label="Progress" value={progress.fraction} />}
      {progress && <span>{progress.stage}</span>}
      <span role="status">{cancelled ? "Cancelled." : ""}</span>
      {failure && !failure.field && (
        <p class="error" role="alert">
          {failure.message}
        </p>
      )}
    </div>
  );
}

export function Warnings({ result }: { result: { converged: boolean; warnings?: readonly string[] } }): VNode {
  const lines = [...(result.converged ? [] : ["The iteration did not converge."]), ...(result.warnings ?? [])];
  return (
    <div>
      {lines.map((line) => (
        <p class="warning">{line}</p>
      ))}
    </div>
  );
}
