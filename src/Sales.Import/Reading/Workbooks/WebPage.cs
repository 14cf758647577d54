using System.Globalization;
using System.Text;
using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens.Struct;
using AngleSharp.Text;

namespace Sales.Import.Reading.Workbooks;

/// <summary>
/// Reads the rows of all a web page's tables as one sheet, as a spreadsheet does, since a report may have a table for each
/// printed page. It takes AngleSharp's tokens a window at a time: a whole document would need many times the file's size.
/// </summary>
internal sealed class WebPage(string name, SheetWriter sheets)
{
    private const int Window = 2 * Limits.RecordBytes;

    private readonly StringBuilder _text = new();

    // For each column, the last row that a cell from above reaches.
    private readonly long[] _takenUntil = new long[Limits.Columns];
    private long _column;
    private long _nextColumn;
    private int _openTables;
    private bool _isInRow;
    private bool _isInCell;
    private bool _isInCode;

    public static void Read(string name, Stream text, SheetWriter sheets)
    {
        sheets.StartSheet("Page", isHidden: false);
        var page = new WebPage(name, sheets);
        using var reader = new StreamReader(text, bufferSize: 1 << 16);
        char[] window = new char[Window];
        int length = reader.ReadBlock(window);
        while (length == Window)
        {
            int taken = page.ReadTokens(window, length, stopAfter: Window / 2);
            window.AsSpan(taken).CopyTo(window);
            int kept = Window - taken;
            length = kept + reader.ReadBlock(window.AsSpan(kept));
        }

        page.ReadTokens(window, length, stopAfter: null);
        page.RequireWhole();
    }

    private static long SpanOf(ref StructHtmlToken tag, string attribute) =>
        int.TryParse(tag.GetAttribute(attribute).Memory.Span, CultureInfo.InvariantCulture, out int span) && span > 0 ? span : 1;

    private static bool IsHidden(ref StructHtmlToken tag) =>
        tag.GetAttribute("style").ToString().Replace(" ", "").Contains("display:none", StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads up to the first tag that starts after some point, and returns where that is.</summary>
    private int ReadTokens(char[] window, int length, int? stopAfter)
    {
        var source = new TextSource(new CharArrayTextSource(window, length));
        using var tokenizer = new HtmlTokenizer(source, HtmlEntityProvider.ResolverExtended);
        while (true)
        {
            ref StructHtmlToken token = ref tokenizer.GetStructToken();
            switch (token.Type)
            {
                case HtmlTokenType.EndOfFile when stopAfter is null:
                    return length;
                case HtmlTokenType.EndOfFile:
                    throw Limits.CellTooLong(name);
                case HtmlTokenType.StartTag when token.Position.Index >= stopAfter:
                    return token.Position.Index;
                case HtmlTokenType.StartTag:
                    Start(ref token);
                    tokenizer.State = _isInCode ? HtmlParseMode.Rawtext : HtmlParseMode.PCData;
                    break;
                case HtmlTokenType.EndTag:
                    End(token.Name.Memory.Span);
                    break;
                case HtmlTokenType.Character when !_isInCode:
                    Append(token.Data.Memory.Span);
                    break;
            }
        }
    }

    private void Start(ref StructHtmlToken tag)
    {
        switch (tag.Name.Memory.Span)
        {
            case "td" or "th" when _openTables > 0:
                StartCell(SpanOf(ref tag, "colspan"), SpanOf(ref tag, "rowspan"));
                break;
            case "tr" when _openTables > 0:
                StartRow(IsHidden(ref tag));
                break;
            case "table" when _openTables == Limits.Nesting:
                throw Limits.TooMany(name, Limits.Nesting, "levels of nesting");
            case "table":
                EndRow();
                _openTables++;
                break;
            case "script" or "style":
                _isInCode = !tag.IsSelfClosing;
                break;
            case "br" or "p" or "div" or "li":
                Append(" ");
                break;
        }
    }

    private void End(ReadOnlySpan<char> tag)
    {
        _isInCode = false;
        switch (tag)
        {
            case "td" or "th":
                EndCell();
                break;
            case "tr":
                EndRow();
                break;
            case "thead" or "tbody":
                EndGroupOfRows();
                break;
            case "table" when _openTables > 0:
                EndGroupOfRows();
                _openTables--;
                break;
            case "body" or "html":
                EndGroupOfRows();
                _openTables = 0;
                break;
        }
    }

    private void StartRow(bool isHidden)
    {
        EndRow();
        sheets.StartRow(isHidden: isHidden);
        _isInRow = true;
        _nextColumn = 0;
    }

    private void StartCell(long columns, long rows)
    {
        EndCell();
        if (!_isInRow)
        {
            StartRow(isHidden: false);
        }

        _column = _nextColumn;
        while (_column < Limits.Columns && _takenUntil[_column] >= sheets.Row)
        {
            _column++;
        }

        _nextColumn = _column + columns;
        _isInCell = true;
        if (rows > 1 && _column < Limits.Columns)
        {
            long lastRow = sheets.Row + rows - 1;
            _takenUntil.AsSpan((int)_column..(int)Math.Min(_nextColumn, Limits.Columns)).Fill(lastRow);
            sheets.Merge(sheets.Row, lastRow, _column);
        }
    }

    // Any run of white space shows as one space.
    private void Append(ReadOnlySpan<char> text)
    {
        if (!_isInCell)
        {
            return;
        }

        foreach (char next in text)
        {
            if (next is not (' ' or '\t' or '\r' or '\n'))
            {
                _text.Append(next);
            }
            else if (_text.Length > 0 && _text[^1] != ' ')
            {
                _text.Append(' ');
            }
        }

        if (_text.Length > Limits.RecordBytes)
        {
            throw Limits.CellTooLong(name);
        }
    }

    private void EndCell()
    {
        sheets.Add(_column, new(_text.ToString().Trim()));
        _text.Clear();
        _isInCell = false;
    }

    private void EndRow()
    {
        EndCell();
        _isInRow = false;
    }

    // No cell reaches below its own group of rows, whatever its rowspan.
    private void EndGroupOfRows()
    {
        EndRow();
        if (sheets.EndMerges())
        {
            Array.Clear(_takenUntil);
        }
    }

    private void RequireWhole()
    {
        if (_isInRow)
        {
            throw new SalesImportException($"{name} is a web page that is cut short. Export it again.");
        }

        if (sheets.Row == 0)
        {
            throw new SalesImportException(
                $"{name} is a web page with no table, whatever its name. It may be a sign-in or an error page. Export it again.");
        }

        if (_openTables > 0)
        {
            sheets.Store.Warnings.Add("its table is never closed, so the file may be cut short.");
        }
    }
}
