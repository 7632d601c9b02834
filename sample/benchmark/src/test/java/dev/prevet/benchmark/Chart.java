package dev.prevet.benchmark;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws time per call as dots on a logarithmic axis, one row for each workload. */
final class Chart {
    private static final int LEFT = 190;
    private static final int WIDTH = 640;
    private static final int TOP = 70;
    private static final int ROW = 30;
    private static final double MOST = 1_000;
    private static final Map<Variant, String> MARKS = new EnumMap<>(Map.of(
            Variant.PREVET_MANAGER, "<circle r='6' fill='#0072b2'/>",
            Variant.PREVET_VOTER, "<circle r='5' fill='none' stroke='#0072b2' stroke-width='2'/>",
            Variant.STOCK_MANAGER, "<path d='M-6 -6h12v12h-12z' fill='#d55e00'/>",
            Variant.STOCK_COMPILED, "<path d='M0 -7l7 12h-14z' fill='#777'/>",
            Variant.STOCK_VOTER, "<path d='M-5 -5h10v10h-10z' fill='none' stroke='#d55e00' stroke-width='2'/>"));

    private Chart() {}

    /** The ratios are to the hand-written time, by workload. */
    static String draw(Map<String, Map<Variant, Double>> ratios) {
        int bottom = TOP + ROW * ratios.size();
        StringBuilder svg = new StringBuilder();
        add(
                svg,
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 860 %d' font-family='sans-serif' font-size='13' fill='#222'>",
                bottom + 35);
        add(svg, "<rect width='100%%' height='100%%' fill='#fff'/>");
        add(
                svg,
                "<text x='10' y='22' font-size='15' font-weight='bold'>Time of a secured call, as a multiple of the same check written by hand</text>");
        int legend = 18;
        for (Map.Entry<Variant, String> mark : MARKS.entrySet()) {
            add(
                    svg,
                    "<g transform='translate(%d 46)'>%s<text x='12' y='4'>%s</text></g>",
                    legend,
                    mark.getValue(),
                    mark.getKey().label);
            legend += 170;
        }
        for (int tick : List.of(1, 2, 5, 10, 20, 50, 100, 200, 500)) {
            add(svg, "<path d='M%.0f %dV%d' stroke='%s'/>", x(tick), TOP, bottom, tick == 1 ? "#222" : "#ddd");
            add(svg, "<text x='%.0f' y='%d' text-anchor='middle'>%d×</text>", x(tick), bottom + 18, tick);
        }
        int y = TOP + ROW / 2;
        for (Map.Entry<String, Map<Variant, Double>> workload : ratios.entrySet()) {
            add(svg, "<text x='10' y='%d'>%s</text>", y + 4, workload.getKey().replace("`", ""));
            for (Map.Entry<Variant, String> mark : MARKS.entrySet()) {
                add(
                        svg,
                        "<g transform='translate(%.0f %d)'>%s</g>",
                        x(workload.getValue().get(mark.getKey())),
                        y,
                        mark.getValue());
            }
            y += ROW;
        }
        return svg + "</svg>\n";
    }

    private static double x(double ratio) {
        return LEFT + 30 + WIDTH * Math.log(ratio) / Math.log(MOST);
    }

    private static void add(StringBuilder svg, String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
