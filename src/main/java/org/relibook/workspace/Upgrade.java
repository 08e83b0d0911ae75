package org.relibook.workspace;

import java.io.IOException;
import java.nio.file.Path;
import org.relibook.notebook.Edit;

/** Brings a data folder's database to this release's schema, before the server opens it. */
final class Upgrade {
    private Upgrade() {}

    static void prepare(Path folder) {
        switch (Schema.standing(folder)) {
            case LATER ->
                throw new Edit.Refused(
                        folder + " was last used by a later Relibook; upgrade, or pick another folder with --data");
            case IN_USE ->
                throw new Edit.Refused(
                        "another Relibook is using " + folder + "; stop it, or pick another folder with --data");
            case UNREADABLE ->
                throw new Edit.Refused("the database in " + folder
                        + " cannot be read; check its permissions, or bring back a backup with `restore`");
            case EARLIER -> {
                try {
                    new DataFolder(folder).backUpBefore("upgrade");
                } catch (IOException failed) {
                    throw new Edit.Refused("the database in " + folder
                            + " needs an upgrade, but could not be backed up first: " + failed);
                }
            }
            case EMPTY, CURRENT -> {}
        }
        try (Connections source = new Connections(folder)) {
            Schema.migrations(source).migrate();
        }
    }
}
