package org.relibook.notebook.plan;

/**
 * A key caption says in plain words which input a key leads to.
 *
 * @param words such as "Speed, high", with a unit only if a label holds it; empty if the key leads to nothing that is declared
 * @param name a short name for what is made from the input, such as `speed_mps_high`
 */
public record KeyCaption(String words, String unit, String name) {}
