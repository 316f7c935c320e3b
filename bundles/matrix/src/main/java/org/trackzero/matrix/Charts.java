package org.trackzero.matrix;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.LongToDoubleFunction;
import org.trackzero.scenario.ChipCommand;

/** The pictures of a report, as SVG. */
final class Charts {
    private static final double LEFT = 90;
    private static final double WIDTH = 780;
    private static final double TOP = 12;
    private static final double HEIGHT = 110;
    private static final int TIME_MARKS = 4;

    private final Markup page;

    Charts(Markup page) {
        this.page = page;
    }

    /** The span that was searched, with the ranges that pass and a mark at the nominal value. Positions are percentages. */
    void bar(Margin margin) {
        Scale scale = margin.scale();
        page.add("<svg height='58' role='img' aria-label='{}'>", margin.verdict());
        page.add("<rect class='fail' x='0' y='20' width='100%' height='18'/>");
        for (Margin.Range range : margin.ranges()) {
            double from = toPercent(scale, range.low());
            page.add(
                    "<rect class='ok' x='{}%' y='20' width='{}%' height='18'/>",
                    from, Math.max(0.1, toPercent(scale, range.high()) - from));
        }
        margin.nominal().ifPresent(value -> {
            double x = toPercent(scale, value);
            boolean inSpan = value.compareTo(scale.from()) >= 0 && value.compareTo(scale.to()) <= 0;
            if (inSpan) {
                page.add("<line class='nominal' x1='{}%' x2='{}%' y1='15' y2='42'/>", x, x);
            }
            page.add(
                    "<text x='{}%' y='11' text-anchor='{}'>nominal {}{}</text>",
                    x,
                    x < 15 ? "start" : x > 85 ? "end" : "middle",
                    scale.formatValue(value),
                    inSpan ? "" : " (outside the search range)");
        });
        page.add(
                "<text x='0' y='54'>{}</text><text x='100%' y='54' text-anchor='end'>{}</text></svg>\n",
                scale.formatValue(scale.from()), scale.formatValue(scale.to()));
    }

    private static double toPercent(Scale scale, BigDecimal value) {
        return 100.0 * scale.stepOf(value) / Scale.STEPS;
    }

    /** The head's cylinder over time, and under it a block for each command. */
    void timeline(List<ChipCommand> commands, long endNanos) {
        long start = commands.get(0).startedAt();
        double span = Math.max(1, endNanos - start);
        LongToDoubleFunction x = instant -> LEFT + WIDTH * Math.max(0, Math.min(1, (instant - start) / span));
        int highest = Math.max(
                1, commands.stream().mapToInt(ChipCommand::cylinder).max().orElse(1));
        double base = TOP + HEIGHT;
        page.add(
                "<div class='wide'><svg class='timeline' viewBox='0 0 900 190' role='img' aria-label='Head position and commands over time'>");
        page.add("<path class='axis' d='M{} {}V{}H{}'/>", LEFT, TOP, base, LEFT + WIDTH);
        label(TOP + 4, "cyl " + highest);
        label(base + 4, "cyl 0");
        label(base + 30, "commands");

        StringBuilder path = new StringBuilder();
        int cylinder = -1;
        for (ChipCommand command : commands) {
            if (command.cylinder() >= 0) {
                int before = cylinder < 0 ? command.cylinder() : cylinder;
                cylinder = command.cylinder();
                path.append(point(x.applyAsDouble(command.startedAt()), base - HEIGHT * before / highest))
                        .append(point(x.applyAsDouble(command.endedAt()), base - HEIGHT * cylinder / highest));
            }
            double from = x.applyAsDouble(command.startedAt());
            page.add(
                    "<rect class='{}' x='{}' y='{}' width='{}' height='20'><title>{}: {}</title></rect>",
                    command.failed() ? "fail" : command.words().matches("(Read|Write).*") ? "ok" : "move",
                    from,
                    base + 16,
                    Math.max(1, x.applyAsDouble(command.endedAt()) - from),
                    HtmlReport.seconds(command.endedAt()),
                    command.words());
        }
        page.add(
                "<polyline class='head' points='{}'/>",
                path + (cylinder < 0 ? "" : point(LEFT + WIDTH, base - HEIGHT * cylinder / highest)));
        for (int mark = 0; mark <= TIME_MARKS; mark++) {
            page.add(
                    "<text x='{}' y='{}' text-anchor='middle'>{}</text>",
                    LEFT + WIDTH * mark / TIME_MARKS,
                    base + 56,
                    HtmlReport.seconds(start + (long) (span * mark / TIME_MARKS)));
        }
        page.add("</svg></div>\n<p class='key'><i class='move'></i>step or interrupt <i class='ok'></i>transfer"
                + " <i class='fail'></i>error. Point at a command to read it.</p>\n");
    }

    private void label(double y, String words) {
        page.add("<text x='{}' y='{}' text-anchor='end'>{}</text>", LEFT - 6, y, words);
    }

    private static String point(double x, double y) {
        return String.format(Locale.ROOT, "%.1f,%.1f ", x, y);
    }
}
