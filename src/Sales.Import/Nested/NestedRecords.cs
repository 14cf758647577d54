using Sales.Import.Reading;

namespace Sales.Import.Nested;

/// <summary>Nested JSON as flat records, one for each line of each order. It reads both files and the days that a pull fetches.</summary>
internal sealed class NestedRecords(FeedContent content, IReadOnlyList<Field> fields, Nesting nesting) : RecordReader
{
    private const int LinesSampled = 100;

    private readonly RecordStream _stream = new(content, nesting);
    private readonly OrderLines _orderLines = new(nesting.Mapping);
    private readonly NestedValues _values = new(fields, nesting.Mapping);
    private readonly Queue<NestedLine> _waiting = [];
    private NestedLine _current;
    private long _line;
    private long _count;
    private bool _sharesLine;

    public override long Line => nesting.IsPulled ? _count : _line;

    public override long? Ordinal => _sharesLine && !nesting.IsPulled ? _count : null;

    /// <summary>The mapped values alone, as an order may also hold its customer's details.</summary>
    public override string Text => _values.ToJson();

    public override double Fraction => _stream.Fraction;

    public override string? Doubt => _stream.SignOfMore is { } sign
        ? $"{Wording.Quote(sign.Path)} says that more pages follow, so sales may be missing. Save every page into the one file."
        : null;

    public override ReadOnlySpan<byte> this[int field] => _values[field];

    /// <summary>The paths that the first lines have, as a mapping would name them.</summary>
    public static IReadOnlyList<string> PathsIn(FeedContent content, Nesting nesting)
    {
        using var records = new NestedRecords(content, [], nesting);
        var paths = new LinePaths(nesting.Mapping);
        while (records._count < LinesSampled && records.Read())
        {
            paths.Add(records._current);
        }

        return paths.Found;
    }

    public override bool IsNumber(int field) => _values.IsNumber(field);

    public override bool Read()
    {
        while (_waiting.Count == 0)
        {
            if (!_stream.Read())
            {
                return false;
            }

            if (_orderLines.FaultOf(_stream.Record) is { } fault)
            {
                throw new SalesImportException(Invariant($"{content.Name}, line {_stream.LineOf(_stream.Record)}: the file {fault}"));
            }

            _orderLines.Of(_stream.Record).ForEach(_waiting.Enqueue);
        }

        _current = _waiting.Dequeue();
        long line = _stream.LineOf(_current.Item);
        _sharesLine = line == _line;
        _line = line;
        _count++;
        Defect = _values.Read(_current);
        return true;
    }

    public override void RequireEveryField()
    {
        string[] missing = _values.NeverSeen();
        if (missing.Length > 0)
        {
            throw Names.Missing(content.Name, "key", missing, PathsIn(content, nesting));
        }
    }

    public override void Dispose() => _stream.Dispose();
}
