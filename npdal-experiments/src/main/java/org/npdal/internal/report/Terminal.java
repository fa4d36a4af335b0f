package org.npdal.internal.report;

import java.util.List;
import org.npdal.internal.report.Table.Cell;

/** Sets a table in aligned columns of plain text. */
final class Terminal {
    private Terminal() {}

    static String table(Table table) {
        List<Cell> headings = table.headings().stream()
                .map(heading -> Cell.of(heading.text()))
                .toList();
        int[] widths = headings.stream().mapToInt(Terminal::width).toArray();
        for (List<Cell> row : table.rows()) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], width(row.get(i)));
            }
        }
        StringBuilder text = new StringBuilder(line(table, headings, widths));
        for (Table.Group group : table.groups()) {
            text.append(group.title().isEmpty() ? "" : Text.line(group.title()) + "\n");
            group.rows().forEach(row -> text.append(line(table, row, widths)));
        }
        return text.toString();
    }

    private static String line(Table table, List<Cell> row, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < widths.length; i++) {
            String text = Text.line(row.get(i).text());
            String padding = " ".repeat(widths[i] - width(row.get(i)));
            line.append("  ").append(table.headings().get(i).numeric() ? padding + text : text + padding);
        }
        return line.toString().stripTrailing() + "\n";
    }

    private static int width(Cell cell) {
        return cell.text().codePointCount(0, cell.text().length());
    }
}
