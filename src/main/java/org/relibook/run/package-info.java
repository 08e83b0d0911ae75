/**
 * This package keeps a notebook's results up to date. A {@code NotebookSession} finds the cells that are stale and starts a
 * {@code Run} for each. The run's proposer says which points it wants; the run checks them, and gets each from the cache
 * or the executor.
 *
 * <h2>Threads</h2>
 *
 * <p>A session evaluates its notebook on whichever thread brings it news: a request's after an edit, a solver's when a
 * run ends, the timer's for progress. The {@code relibook-solver} threads check and solve points, merge a sweep's
 * tables, and when idle help with others' jobs. The last of them serves only quick runs, and a {@code relibook-relief}
 * thread starts when long jobs keep a requester from every thread. The timer, {@code relibook-progress}, merges partial
 * results and repeats deliveries that failed. Each search has a {@code relibook-search} thread, where it waits for its
 * points without taking one from the pool.
 *
 * <h2>Locks</h2>
 *
 * <p>They are taken in this order: session, engine, run, and then the run's parts (round, progress, stopwatch, help
 * requests before their subtasks, search). The cache's lock may be taken under a session's, and the memory budget's
 * under the cache's. Nothing is taken under that of the held results. Jobs, a run's listener and garbage collection are
 * called with no lock held.
 *
 * <h2>Limits</h2>
 *
 * <p>A session binds its {@code Limits} while it evaluates, and a run binds them on each thread that works for it. The
 * queue, the memory budget and the held results are shared, so their limits are the engine's. A guest's run marks its
 * limits as a guest's, and its points carry that mark. {@code CellRunner} then applies the guests' limit on a
 * sweep's points, {@code StudySize} that on solves, {@code Run.checkpoint} that on seconds, and a model that on states, through {@code Progress.limit}.
 */
package org.relibook.run;
