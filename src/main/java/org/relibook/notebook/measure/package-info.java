/** This package works out measures, which are expressions over results and parameters, for studies, requirements and live text. */
package org.relibook.notebook.measure;
