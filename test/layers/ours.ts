import type { Plan, Verdicts } from "./plan.js";
import { replay } from "./replay.js";

/** Thrown in place of a call that validation lets through, so that neither the driver nor the state sees it. */
const LET_THROUGH = Symbol("let through");

function stop(): never {
  throw LET_THROUGH;
}

/** What our validation says of each mutant. None that is judged reaches the driver, so this process is safe. */
export function ourVerdicts(plan: Plan, { model, native, validation }): Verdicts {
  const state = model.createState();

  function through(backend: object) {
    const api = validation.withValidation(backend, { state });
    return (command: string, inputs: unknown[]) => {
      try {
        return { vuids: [], returned: api[command](...inputs) };
      } catch (error) {
        if (error === LET_THROUGH) return { vuids: [] };
        if (!(error instanceof validation.ValidationError)) throw error;
        return { vuids: [...new Set<string>(error.findings.map(({ vuid }) => vuid))] };
      }
    };
  }

  const verdicts: Verdicts = { mutants: [], complaints: [] };
  replay(
    plan,
    { call: through(native.loadVulkan()), ask: through(new Proxy({}, { get: () => stop })) },
    {
      wants: () => true,
      verdict: (index, verdict) => (verdicts.mutants[index] = verdict),
      complaint: (text) => verdicts.complaints.push(text),
    },
  );
  return verdicts;
}
