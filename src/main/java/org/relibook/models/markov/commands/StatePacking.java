package org.relibook.models.markov.commands;

import java.util.List;
import org.relibook.models.markov.language.Model;

/** This class lays a state's variables out as bit fields in a few longs. */
public final class StatePacking {
    private final int[] word;
    private final int[] shift;
    private final long[] mask;
    private final int[] low;
    private final int words;
    private final int bits;

    StatePacking(List<Model.Variable> variables) {
        word = new int[variables.size()];
        shift = new int[word.length];
        mask = new long[word.length];
        low = new int[word.length];
        int current = 0;
        int used = 0;
        for (int index = 0; index < word.length; index++) {
            low[index] = variables.get(index).low();
            int width = Long.SIZE
                    - Long.numberOfLeadingZeros((long) variables.get(index).high() - low[index]);
            if (used + width > Long.SIZE) {
                current++;
                used = 0;
            }
            word[index] = current;
            shift[index] = used;
            mask[index] = (1L << width) - 1;
            used += width;
        }
        words = current + 1;
        bits = current * Long.SIZE + used;
    }

    /** No state has a bit set beyond these. */
    public int bits() {
        return bits;
    }

    public int words() {
        return words;
    }

    int word(int variable) {
        return word[variable];
    }

    int shift(int variable) {
        return shift[variable];
    }

    long mask(int variable) {
        return mask[variable];
    }

    void set(long[] packed, int offset, int variable, int value) {
        int at = offset + word[variable];
        packed[at] =
                (packed[at] & ~(mask[variable] << shift[variable])) | ((long) value - low[variable]) << shift[variable];
    }

    public void pack(int[] state, long[] packed, int offset) {
        for (int variable = 0; variable < word.length; variable++) {
            set(packed, offset, variable, state[variable]);
        }
    }

    public void unpack(long[] packed, int offset, int[] state) {
        for (int variable = 0; variable < word.length; variable++) {
            state[variable] =
                    (int) (packed[offset + word[variable]] >>> shift[variable] & mask[variable]) + low[variable];
        }
    }
}
