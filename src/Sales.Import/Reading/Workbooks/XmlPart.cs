using System.Globalization;
using System.Net;
using System.Text;
using System.Xml;

namespace Sales.Import.Reading.Workbooks;

/// <summary>
/// Steps through a workbook's XML within the limits. Namespaces are ignored, as Strict workbooks have their own and
/// some programs use prefixes that they never declare.
/// </summary>
internal sealed class XmlPart : IDisposable
{
    private const int ReadAhead = 1 << 16;

    // In place of the depth of an element that was entered: one that every node is inside, and one that none is.
    private const int WholePart = -1;
    private const int EmptyElement = int.MaxValue;

    private readonly string _fileName;
    private readonly MeteredStream _stream;
    private readonly XmlTextReader _xml;

    /// <param name="fileName">The file's name, for messages.</param>
    /// <param name="stream">The XML.</param>
    /// <param name="isUtf8">Whether the XML has been turned into UTF-8, whatever it declares.</param>
    public XmlPart(string fileName, Stream stream, bool isUtf8 = false)
    {
        _fileName = fileName;
        _stream = new(stream, Limits.RecordBytes + ReadAhead, () => Limits.CellTooLong(fileName));
        _xml = isUtf8 ? new XmlTextReader(PastSpaces(new StreamReader(_stream))) : new XmlTextReader(_stream);
        _xml.Namespaces = false;
        _xml.DtdProcessing = DtdProcessing.Ignore;
        _xml.XmlResolver = null;
    }

    /// <summary>The name of the current element, without any prefix.</summary>
    public ReadOnlySpan<char> Name => LocalName(_xml.Name);

    /// <summary>Moves to the start of the next element, at any depth.</summary>
    public bool NextElement() => NextElementIn(WholePart);

    /// <summary>Enters the current element, and returns what <see cref="NextElementIn"/> needs to stay inside it.</summary>
    public int Enter() => _xml.IsEmptyElement ? EmptyElement : _xml.Depth;

    /// <summary>Moves to the start of the next element inside one that was entered, or else to that one's end.</summary>
    public bool NextElementIn(int entered)
    {
        while (NextNodeIn(entered))
        {
            if (_xml.NodeType == XmlNodeType.Element)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves to the end of the current element.</summary>
    public void Skip()
    {
        int entered = Enter();
        while (NextNodeIn(entered))
        {
        }
    }

    /// <summary>An attribute of the current element, by its name without any prefix.</summary>
    public string? Attribute(string name)
    {
        string? value = null;
        while (value is null && _xml.MoveToNextAttribute())
        {
            value = LocalName(_xml.Name).SequenceEqual(name) ? _xml.Value : null;
        }

        _xml.MoveToElement();
        return value;
    }

    public long? Number(string attribute) =>
        uint.TryParse(Attribute(attribute), CultureInfo.InvariantCulture, out uint value) ? value : null;

    public bool Flag(string attribute) => Attribute(attribute) is "1" or "true" or "True" or "TRUE" or "on";

    /// <summary>Reads all the text inside the current element.</summary>
    /// <param name="standIn">Gives the text for which an inner element stands, or null to read what is inside it.</param>
    /// <param name="only">The name of the inner elements whose text counts, where the layout between them does not.</param>
    public string ReadText(Func<XmlPart, string?>? standIn = null, string? only = null)
    {
        string first = "";
        StringBuilder? joined = null;
        int entered = Enter();
        while (NextNodeIn(entered))
        {
            string piece = only is null ? TextOfNode(standIn) : TextOfElement(only, standIn);
            if (first == "")
            {
                first = piece;
            }
            else if (piece != "")
            {
                joined ??= new(first);
                joined.Append(piece);
            }

            if (joined?.Length > Limits.RecordBytes)
            {
                throw Limits.CellTooLong(_fileName);
            }
        }

        return joined?.ToString() ?? first;
    }

    public void Dispose() => _xml.Dispose();

    private static ReadOnlySpan<char> LocalName(string name) => name.AsSpan(name.IndexOf(':') + 1);

    private static StreamReader PastSpaces(StreamReader text)
    {
        while (char.IsWhiteSpace((char)text.Peek()))
        {
            text.Read();
        }

        return text;
    }

    private string TextOfElement(string name, Func<XmlPart, string?>? standIn)
    {
        if (_xml.NodeType != XmlNodeType.Element)
        {
            return "";
        }

        return Name.SequenceEqual(name) ? ReadText(standIn) : TextOfNode(standIn);
    }

    private string TextOfNode(Func<XmlPart, string?>? standIn)
    {
        switch (_xml.NodeType)
        {
            case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace:
                return _xml.Value;
            case XmlNodeType.EntityReference:
                return WebUtility.HtmlDecode($"&{_xml.Name};");
            case XmlNodeType.Element when standIn?.Invoke(this) is { } text:
                Skip();
                return text;
            default:
                return "";
        }
    }

    private bool NextNodeIn(int entered)
    {
        _stream.StartStep();
        if (entered == EmptyElement || !_xml.Read())
        {
            return false;
        }

        if (_xml.Depth > Limits.Nesting)
        {
            throw Limits.TooMany(_fileName, Limits.Nesting, "levels of nesting");
        }

        return _xml.Depth > entered;
    }
}
