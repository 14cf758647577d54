using Sales.Import;
using Sales.Web.Dashboard;

namespace Sales.Web.Uploads;

/// <summary>What a load found: how it read the file and why, the way to its total, and what deserves a look.</summary>
internal static class ReportCards
{
    public static Html Render(ImportReport report)
    {
        FileReading reading = report.Reading!;
        IEnumerable<Phrase> doubts = report.WarningPhrases.Concat(report.Problems.Select(problem => problem.Phrase));
        return $"""
            {doubts.Select(doubt => Html.Of($"""<p class="status warn lines">{doubt.ToString(UploadSettings.Word)}</p>"""))}
            <div class="cards">{Reading(reading)}{Total(report.Breakdown, reading.Mapping.Currency)}</div>
            """;
    }

    private static Html Reading(FileReading reading)
    {
        IEnumerable<Html> proof = reading.Proof.Select(sentence => Html.Of($"<li>{sentence}</li>"));
        IEnumerable<Html> assumed = reading.Assumptions.Select(sentence => Html.Of($"<li><b>Assumed:</b> {sentence}</li>"));
        return Layout.Card("How it is read", $"""<span class="muted">As the source {reading.Mapping.Source}</span>""", $"""
            <ul class="sentences">{proof}{assumed}</ul>
            <details class="more"><summary>Show its mapping</summary><pre>{reading.ToYaml()}</pre></details>
            """);
    }

    private static Html Total(TakingsBreakdown takings, string? currency)
    {
        List<Html?> rows =
        [
            Row("Gross sales", takings.GrossSales),
            Row("Discounts", -takings.Discounts),
            Row("Refunds", -takings.Refunds),
            Row("Net sales", takings.NetSales, "sum"),
            Html.If(takings.Tax is not null, Row("Tax", takings.Tax)),
            .. takings.LeftOut.Select(kind => Row($"Left out: {kind.Name}", kind.Amount, "muted")),
            Html.If(takings.EstimatedRefunds != 0, Row("Refunds that are estimated", takings.EstimatedRefunds, "muted")),
        ];
        return Layout.Card("Its total", null, $"""
            <table><tbody>{rows}</tbody></table>
            <p class="muted">Net sales should be what your till's own report says for the same days.</p>
            """);

        Html Row(string name, decimal? amount, string? style = null) =>
            $"""<tr class="{style}"><th scope="row" class="product">{name}</th> <td class="n">{Words.Money(amount, currency)}</td></tr>""";
    }
}
