/**
 * From a loan tape to a risk report. A {@code Report} has {@code Figures} call the worksheet
 * functions, and {@code Sections} turn their results into {@code Table}s: a title, formatted cells,
 * a note and perhaps a {@code Plot}. The workbook and the server's dashboard only draw those
 * tables, so they cannot differ in a figure or a word.
 */
@NullMarked
package io.tailsheet.workbooks.reports;

import org.jspecify.annotations.NullMarked;
