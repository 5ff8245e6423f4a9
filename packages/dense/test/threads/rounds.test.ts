import { expect, test } from "vitest";
import { columnTasks, scheduleRounds } from "../../src/reductions/banded/parallel-plan.js";

test.each([2, 3, 4])("rounds for %i threads run each tile once, in order, with few idle turns", (threads) => {
  const tasks = columnTasks(4, 3, 4);
  const rounds = scheduleRounds(tasks, threads);
  expect(rounds.flat().sort((a, b) => a - b)).toEqual([...tasks.keys()]);
  const roundOf = (task: number) => rounds.findIndex((round) => round.includes(task));
  expect(tasks.every(({ after }, k) => after.every((earlier) => roundOf(earlier) < roundOf(k)))).toBe(true);
  const turns = rounds.reduce((sum, round) => sum + Math.ceil(round.length / threads), 0);
  expect(tasks.length / (threads * turns)).toBeGreaterThan(0.9);
});
