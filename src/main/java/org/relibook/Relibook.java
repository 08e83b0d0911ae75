package org.relibook;

public final class Relibook {
    public static void main(String[] a) {}

    private Relibook() {}
}
