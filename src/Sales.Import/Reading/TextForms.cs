using System.Text;
using System.Text.RegularExpressions;

namespace Sales.Import.Reading;

internal enum TextForm
{
    Delimited,
    Json,
    WebPage,

    /// <summary>The XML that Excel 2003 saved, which back offices still write and call .xls.</summary>
    XmlSpreadsheet,
}

/// <summary>Tells what a text file holds from its first bytes.</summary>
internal static partial class TextForms
{
    private const int TailSize = 64;

    private static ReadOnlySpan<byte> Fence => "```"u8;

    /// <exception cref="SalesImportException">The text is of a known form that is not read.</exception>
    public static TextForm Of(string name, ReadOnlySpan<byte> head)
    {
        if (head.StartsWith(Fence))
        {
            throw new SalesImportException($"{name}, line 1: a Markdown fence is opened and never closed. Copy the whole text again.");
        }

        if (head.StartsWith("MIME-Version:"u8))
        {
            throw new SalesImportException($"{name} is a web archive, whatever its name. Open it, and save it as xlsx or CSV.");
        }

        if (head.StartsWith("<"u8))
        {
            return OfMarkup(name, Encoding.UTF8.GetString(head));
        }

        return IsJson(head) ? TextForm.Json : TextForm.Delimited;
    }

    /// <summary>Where the text inside a Markdown fence is, if the fence is the whole file. It starts at the first line's end.</summary>
    public static (long Start, long Length)? InsideFence(ReadOnlySpan<byte> head, Stream text)
    {
        int start = head.IndexOfAny("\r\n"u8);
        if (!head.StartsWith(Fence) || start < 0)
        {
            return null;
        }

        Span<byte> tail = stackalloc byte[(int)Math.Min(text.Length - start, TailSize)];
        long tailStart = text.Length - tail.Length;
        text.Position = tailStart;
        text.ReadExactly(tail);
        ReadOnlySpan<byte> trimmed = tail.TrimEnd(" \r\n"u8);
        if (!trimmed.EndsWith(Fence))
        {
            return null;
        }

        long end = tailStart + trimmed.Length - Fence.Length;
        return (start, end - start);
    }

    /// <summary>The name of the encoding that a web page or an XML file declares, or null.</summary>
    public static string? DeclaredEncoding(ReadOnlySpan<byte> head)
    {
        Match declaration = EncodingDeclaration().Match(Encoding.Latin1.GetString(head));
        return Trimming.TrimStart(head).StartsWith("<"u8) && declaration.Success ? declaration.Groups[1].Value : null;
    }

    private static TextForm OfMarkup(string name, string head)
    {
        if (HtmlTag().Match(head) is { Success: true } html && !WorkbookTag().IsMatch(head[..html.Index]))
        {
            return TextForm.WebPage;
        }

        if (WorkbookTag().IsMatch(head))
        {
            return TextForm.XmlSpreadsheet;
        }

        if (head.StartsWith("<?", StringComparison.Ordinal) || head.StartsWith("<!", StringComparison.Ordinal))
        {
            throw new SalesImportException($"{name} is XML that is no spreadsheet, whatever its name. Export it as xlsx, CSV or JSON.");
        }

        return TextForm.Delimited;
    }

    // A table can start with a bracket too, as in [Date],[Total].
    private static bool IsJson(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)'[', .. var rest] => StartsJsonArray(Trimming.TrimStart(rest)),
        [(byte)'{', ..] => true,
        _ => text.StartsWith("//"u8) || text.StartsWith("/*"u8),
    };

    private static bool StartsJsonArray(ReadOnlySpan<byte> text) =>
        text.IsEmpty || "{[]/"u8.Contains(text[0]) || text.StartsWith("null"u8);

    [GeneratedRegex(@"<(!doctype\s+html|html|head|meta|style|link|script|body|div|h[1-6]|table)[\s>]", RegexOptions.IgnoreCase)]
    private static partial Regex HtmlTag();

    [GeneratedRegex(@"<(\w+:)?Workbook[\s>]")]
    private static partial Regex WorkbookTag();

    [GeneratedRegex("""<(?:meta\b[^>]*charset|\?xml\b[^>]*encoding)\s*=\s*["']?([\w-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex EncodingDeclaration();
}
