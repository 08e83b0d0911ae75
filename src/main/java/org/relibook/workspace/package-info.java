/**
 * This package keeps the notebooks, results, accounts and classes of one data folder, and checks every permission.
 * Views use the classes of this package, and those of {@code model} and {@code error}. The other packages check no
 * permission. {@code Services} wires them together, and each uses only those before it: {@code error}, {@code
 * concurrent}, {@code model}, {@code files}, {@code upgrade}, {@code db}, {@code access}, {@code store}, {@code
 * account}, {@code answerkey}, {@code live}, {@code teaching}, {@code start}.
 *
 * <p><b>Threads.</b> A request runs on its caller's thread, and returns once what it wrote is on the disk. Cells are
 * solved on the engine's threads. Results are the one thing that is written later, by a thread of their own. Three
 * more threads tick once a second: one notices links that have expired, one passes delayed results to the writer, and
 * one compacts the database. Watchers are called on any of these, often under a lock, so they must not block.
 *
 * <p><b>Locks.</b> A thread takes them in this order, and may skip any: (1) the {@code ClassLock}, for a change to
 * handouts, copies or marks; (2) the key of one notebook in {@code LiveNotebooks}, while it is opened; (3) that {@code
 * LiveNotebook}, for an edit; (4) its session; (5) the database's shared lock, which every statement holds and the
 * compactor takes alone; (6) the shared rows of results, and then those of texts, until the commit. So no notebook is
 * opened or edited inside a transaction. A classroom's own lock comes before all of these. The locks of one reader's
 * copy, one starter or one answer key come before (4), and never lead to (1), (2) or (3).
 *
 * <p><b>Permissions.</b> A view has only the {@link org.relibook.workspace.Workspace} of the person who is signed in.
 * Each method, there and in what it returns, asks {@code Permissions}, which reads the database afresh. An open
 * notebook is used too often for that, so it asks again only when a counter says that somebody's access may have
 * changed, and refuses everything once its own has. A reader gets a session of their own, whose notebook has had its
 * answers taken out, so a view has nothing to hide.
 */
package org.relibook.workspace;
