package org.relibook.models.control.channel;

/** A dropout channel drops packets by a matrix of dropouts, whatever its delays are. */
public sealed interface DropoutChannel extends Channel permits WalkChannel, IndependentChannel {
    DropoutProbabilities dropouts();

    /** The same delays, with other dropouts. */
    DropoutChannel with(DropoutProbabilities other);
}
