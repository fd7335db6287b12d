package org.lcbc.app.results.report;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lcbc.api.Decision;
import org.lcbc.app.results.Decisions;
import org.lcbc.app.results.PackagedText;

/** A self-contained HTML page of cards. Every string that it is given stays text, and it can load nothing from outside. */
final class Page {
    private final String title;
    private final StringBuilder cards = new StringBuilder();

    Page(String title) {
        this.title = title;
    }

    void warnings(List<String> warnings) {
        if (!warnings.isEmpty()) {
            card("wide warnings", "Warnings", "<ul>" + each("li", warnings) + "</ul>");
        }
    }

    void decisions(List<Decision> decisions) {
        if (!decisions.isEmpty()) {
            String items = decisions.stream()
                    .map(decision -> "<li>" + escape(decision.toString()) + "<p class=\"note\">"
                            + escape(Decisions.control(decision)) + "</p></li>")
                    .collect(Collectors.joining());
            card("wide", "Decisions", "<ul>" + items + "</ul>");
        }
    }

    void facts(String heading, Map<String, String> facts) {
        StringBuilder list = new StringBuilder("<dl>");
        facts.forEach((name, value) -> list.append(element("dt", name)).append(element("dd", value)));
        card("wide", heading, list + "</dl>");
    }

    /** A table whose first row holds the headings. */
    void table(String heading, List<List<String>> rows, String note) {
        StringBuilder table = new StringBuilder("<table>");
        for (int k = 0; k < rows.size(); k++) {
            table.append("<tr>").append(each(k == 0 ? "th" : "td", rows.get(k))).append("</tr>\n");
        }
        card("wide", heading, table + "</table><p class=\"note\">" + escape(note) + "</p>");
    }

    void listing(String heading, String text) {
        card("wide", heading, element("pre", text.strip()));
    }

    void figure(String heading, Png picture, String caption) {
        card("", heading, "<figure>" + image(picture, heading, false) + element("figcaption", caption) + "</figure>");
    }

    /** Pictures under their labels, of which a slider shows one at a time. */
    void film(String heading, List<Map.Entry<String, Png>> pictures, String caption) {
        StringBuilder film = new StringBuilder("<figure>");
        for (int k = 0; k < pictures.size(); k++) {
            film.append(image(pictures.get(k).getValue(), pictures.get(k).getKey(), k > 0));
        }
        film.append("<div class=\"controls\"><button type=\"button\">Play</button>")
                .append("<input type=\"range\" aria-label=\"Snapshot\" min=\"0\" value=\"0\" max=\"")
                .append(pictures.size() - 1)
                .append("\"><output></output></div>");
        card("film", heading, film + element("figcaption", caption) + "</figure>");
    }

    String html() {
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:;"
                + " style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                + element("title", title) + "\n<style>\n" + PackagedText.read(Page.class, "page.css")
                + "</style>\n</head>\n<body>\n<main>\n"
                + element("h1", title) + "\n<div class=\"cards\">\n" + cards + "</div>\n</main>\n<script>\n"
                + PackagedText.read(Page.class, "slider.js") + "</script>\n</body>\n</html>\n";
    }

    private void card(String classes, String heading, String markup) {
        cards.append("<section class=\"").append(classes).append("\">").append(element("h2", heading));
        cards.append(markup).append("</section>\n");
    }

    /** Pictures have more pixels than they take on the page, so they stay sharp on a dense screen. */
    private static String image(Png picture, String description, boolean hidden) {
        return "<img alt=\"" + escape(description) + "\" width=\"" + picture.width() * 3 / 5 + "\" height=\""
                + picture.height() * 3 / 5 + (hidden ? "\" hidden" : "\"") + " src=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(picture.bytes()) + "\">\n";
    }

    private static String each(String tag, List<String> texts) {
        return texts.stream().map(text -> element(tag, text)).collect(Collectors.joining());
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
