using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Sales.Web.Requests;

namespace Sales.Web.Dashboard;

/// <summary>
/// Markup, written as an interpolated string. Whatever fills a hole is escaped unless it is markup itself,
/// and no string converts to this type, so a feed's text cannot reach a page as anything but text.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    private readonly StringBuilder _markup = new(literalLength + (formattedCount * 16));

    /// <summary>Makes markup where the compiler has no other way to tell that it is wanted, as in a lambda.</summary>
    public static Html Of(Html markup) => markup;

    public static Html? If(bool condition, Html markup) => condition ? markup : null;

    public void AppendLiteral(string markup) => _markup.Append(markup);

    public void AppendFormatted(string? text) => _markup.Append(Encoder.Encode(text ?? ""));

    public void AppendFormatted(Link link) => AppendFormatted(link.ToString());

    public void AppendFormatted(double number) => _markup.Append(number.ToString("0.##", CultureInfo.InvariantCulture));

    public void AppendFormatted(Html? markup) => _markup.Append(markup?._markup);

    public void AppendFormatted(IEnumerable<Html?> pieces) => _markup.AppendJoin('\n', pieces);

    public override string ToString() => _markup.ToString();
}
