/** This package stores accounts and what they sign in with, and slows down guessing. */
package org.relibook.workspace.account;
