/**
 * This package handles the files of a data folder, and knows nothing of what the database holds. A file is made in a
 * {@link org.relibook.workspace.files.WorkFolder}, forced to the disk, and only then moved to its name, so a kill or a
 * power cut leaves the old file or the new one. Exceptions carry messages for the user.
 */
package org.relibook.workspace.files;
