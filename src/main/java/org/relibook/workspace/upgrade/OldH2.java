package org.relibook.workspace.upgrade;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Driver;

/**
 * This class loader loads H2 2.3, with which earlier releases wrote their files, beside the H2 that we use. The build
 * puts its classes into a folder of the jar in which no other loader looks. {@link FileFormat} says why it is needed.
 */
public final class OldH2 extends ClassLoader {
    private static final String FOLDER = "META-INF/h2-2.3/";
    private static final OldH2 LOADER = new OldH2();

    private OldH2() {
        super("h2-2.3", getPlatformClassLoader());
    }

    public static Driver driver() {
        try {
            return LOADER.loadClass("org.h2.Driver")
                    .asSubclass(Driver.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException missing) {
            throw new IllegalStateException("This build lacks " + FOLDER, missing);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        try (InputStream file =
                OldH2.class.getClassLoader().getResourceAsStream(FOLDER + name.replace('.', '/') + ".class")) {
            if (file == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] code = file.readAllBytes();
            return defineClass(name, code, 0, code.length);
        } catch (IOException unreadable) {
            throw new ClassNotFoundException(name, unreadable);
        }
    }
}
