/**
 * This package is the first code of the jar to run. It starts the commands that solve in a JVM of their own, where that is safe. It runs before any
 * library can be loaded, and every class that it touches delays each call, so it keeps to plain Java.
 */
package org.relibook.launch;
