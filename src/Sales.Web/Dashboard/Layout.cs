using System.Security.Cryptography;
using System.Text;
using Sales.Web.Requests;
using Sales.Web.Uploads;

namespace Sales.Web.Dashboard;

/// <summary>The frame around every page, and the pieces that pages share.</summary>
internal static class Layout
{
    private static readonly Html Styles = ReadStyles();

    // No script runs, nothing is fetched, and the only style is the one sheet with this hash.
    private static readonly string Policy =
        $"default-src 'none'; style-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Styles.ToString())))}'; "
        + "img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private static readonly string Logo = "data:image/svg+xml," + Uri.EscapeDataString(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24'><rect width='24' height='24' rx='6' fill='#14a08f'/>"
        + "<path d='M7 17v-4m5 4V7m5 10v-7' stroke='#fff' stroke-width='2.6' stroke-linecap='round'/></svg>");

    public static IResult Show(SalesRequest request, string title, Html body, Html? tabs = null, int status = StatusCodes.Status200OK)
    {
        request.ResponseHeaders.ContentSecurityPolicy = Policy;
        Link upload = request.Link.At(UploadPage.Path).Bare();
        Html page = $"""
            <!DOCTYPE html>
            <html lang="en-GB">
            <head>
              <meta charset="utf-8">
              <meta name="viewport" content="width=device-width, initial-scale=1">
              <title>{title} · Sales</title>
              <link rel="icon" href="{Logo}">
              <style>{Styles}</style>
            </head>
            <body>
              <a class="skip" href="#figures">Skip to the figures</a>
              <header class="top">
                <a class="brand" href="{request.Link.At(OverviewPage.Path).Bare()}"><img src="{Logo}" alt="">Sales</a>
                {tabs}
                {Html.If(request.Options.AllowUploads, $"""<a class="upload" href="{upload}">Load an export</a>""")}
              </header>
              <main>{body}</main>
            </body>
            </html>
            """;
        return Results.Text(page.ToString(), "text/html", Encoding.UTF8, status);
    }

    public static Html Choice(Link link, string name, bool isCurrent) =>
        $"""<a href="{link}" aria-current="{(isCurrent ? "true" : "false")}">{name}</a>""";

    public static Html Card(string title, Html? aside, Html body) => $"""
        <section class="card" aria-label="{title}">
          <header><h2>{title}</h2>{aside}</header>
          {body}
        </section>
        """;

    /// <summary>A table that scrolls sideways, by touch or by keyboard, where the screen is too narrow for it.</summary>
    public static Html Table(string name, Html headings, IEnumerable<Html> rows) => $"""
        <div class="scroll" role="group" aria-label="{name}">
          <table><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table>
        </div>
        """;

    /// <summary>A product's name, with its code where that says something more.</summary>
    public static Html Product(string? name, Sku sku)
    {
        if (name is not null && name != sku.Value)
        {
            return $"{name} <small>{sku.Value}</small>";
        }

        bool isNumber = sku.Value.All(char.IsAsciiDigit);
        return $"{(isNumber ? "SKU " : null)}{sku.Value}";
    }

    /// <summary>A rise or fall, told by an arrow and a sign as well as by colour.</summary>
    public static Html Change(decimal? change, string unit, bool isRiseGood = true)
    {
        if (change is null)
        {
            return $"""<span class="muted">{Words.Nothing}</span>""";
        }

        decimal shown = decimal.Round(change.Value, 1, MidpointRounding.AwayFromZero);
        string size = FormattableString.Invariant($"{Math.Abs(shown):#,0.0}{unit}");
        if (shown == 0)
        {
            return $"""<span class="change flat">{size}</span>""";
        }

        bool isRise = shown > 0;
        string mood = isRise == isRiseGood ? "good" : "bad";
        return $"""<span class="change {mood}"><i aria-hidden="true">{(isRise ? "▲" : "▼")}</i>{(isRise ? "+" : "−")}{size}</span>""";
    }

    private static Html ReadStyles()
    {
        using var reader = new StreamReader(typeof(Layout).Assembly.GetManifestResourceStream("dashboard.css")!);
        Html styles = $"";

        // A browser hashes the sheet after it has made every line ending a line feed.
        styles.AppendLiteral(reader.ReadToEnd().ReplaceLineEndings("\n"));
        return styles;
    }
}
