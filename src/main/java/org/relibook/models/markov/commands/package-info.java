/**
 * This package evaluates a checked model in one state at a time: its transitions and its rewards. What is used often is
 * compiled to bytecode, which names some classes and methods in strings.
 */
package org.relibook.models.markov.commands;
