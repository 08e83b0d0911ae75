package org.relibook.report.result;

import com.fasterxml.jackson.annotation.JsonFormat;
import org.jspecify.annotations.Nullable;

/**
 * A table entry is one value as a reader sees it. It travels as an array, since a slider sends a whole page of them at each
 * step.
 *
 * @param exact the value with all its digits
 * @param interval the interval that is shown beside the figure, or an empty text
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record TableEntry(
        String text,
        String exact,
        String interval,
        String exactInterval,
        @Nullable TargetMark mark) {}
