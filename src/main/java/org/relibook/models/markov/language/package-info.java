/**
 * This package gives syntax trees their meaning: it looks up names, checks types and composes modules. The outcome is a
 * checked model and its properties.
 */
package org.relibook.models.markov.language;
