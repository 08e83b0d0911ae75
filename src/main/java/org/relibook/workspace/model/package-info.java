/**
 * This package has the plain values that the workspace hands to views. They reach neither the database nor any
 * service.
 */
package org.relibook.workspace.model;
