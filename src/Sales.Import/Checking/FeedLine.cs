using System.Text;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Checking;

/// <summary>
/// The current record of a file, as typed values. A value that cannot be read comes back as null and leaves a problem,
/// so that a feed can go on and report all of a line's faults at once. Field -1 is one that the feed does not have.
/// </summary>
internal sealed partial class FeedLine : IDisposable
{
    private readonly IReadOnlyList<Field> _fields;
    private readonly Notation _notation;
    private readonly TotalsRows _totals;
    private readonly FillDown? _fillDown;
    private readonly List<ImportProblem> _problems = [];
    private readonly List<string> _repairs = [];
    private readonly CancellationToken _cancellationToken;
    private readonly bool _isDaily;
    private readonly bool _countsFrom1904;
    private long _skippedByReader;

    public FeedLine(
        FeedContent content,
        IReadOnlyList<Field> fields,
        Notation.Settings settings,
        FillDown? fillDown,
        CancellationToken cancellationToken)
    {
        _fields = fields;
        _texts = [.. fields.Select(_ => new ColumnTexts())];
        _fillDown = fillDown;
        _cancellationToken = cancellationToken;
        _isDaily = settings.HasDefaults;
        _countsFrom1904 = content.Workbook is { CountsFrom1904: true };
        Counts = new(content.Name);
        Records = RecordReader.Open(content, fields, settings.Sheet);
        _notation = new(content, fields, settings, cancellationToken);
        _totals = new(Records, fields, _notation, fillDown);
        foreach (string warning in Records.Warnings)
        {
            Counts.WarnOfFile(warning);
        }
    }

    public RecordReader Records { get; }

    public LineCounts Counts { get; }

    /// <summary>The record's place among those that the reader has given, from 1. It is the same on every pass over a file.</summary>
    public long Position { get; private set; }

    public IReadOnlyList<ImportProblem> Problems => _problems;

    public bool IsSound => _problems.Count == 0;

    public ReadOnlySpan<byte> this[int field]
    {
        get
        {
            ReadOnlySpan<byte> value = field < 0 ? [] : Records[field];
            return value.IsEmpty && _fillDown is not null ? _fillDown[field] : value;
        }
    }

    /// <summary>Moves to the next record that is data.</summary>
    public bool Next()
    {
        _problems.Clear();
        _repairs.Clear();
        _roundedFields.Clear();
        bool hasRecord;
        do
        {
            _cancellationToken.ThrowIfCancellationRequested();
            hasRecord = Records.Read();
            Position++;
        }
        while (hasRecord && SkipTotals());

        Counts.Skipped += Records.Skipped - _skippedByReader;
        _skippedByReader = Records.Skipped;
        if (!hasRecord)
        {
            if (Records.Doubt is { } doubt)
            {
                Counts.WarnOfFile(doubt);
            }

            return false;
        }

        if (Records.Defect is var (cause, mend))
        {
            Reject(-1, cause, mend);
            _fillDown?.Forget();
        }
        else
        {
            _fillDown?.Take(Records, Position);
        }

        return true;
    }

    /// <summary>Reads a whole file that is a list, such as prices or a catalogue, and counts the lines that are rejected.</summary>
    /// <param name="read">Takes each record that could be split into fields, and accepts it or notes its problems.</param>
    public void ReadEach(Action<FeedLine> read)
    {
        while (Next())
        {
            if (IsSound)
            {
                read(this);
            }

            if (!IsSound)
            {
                Counts.Reject(Problems);
            }
        }

        Records.RequireEveryField();
    }

    /// <summary>Notes a problem with a field, or with -1 with the whole line.</summary>
    public void Reject(int field, string cause, Phrase mend)
    {
        string? name = field < 0 ? null : _fields[field].Name;
        string? value = this[field].IsEmpty ? null : Encoding.UTF8.GetString(this[field]);
        _problems.Add(new(Counts.FileName, Records.Line, name, value, cause, mend.ToString()) { Record = Records.Ordinal, Remedy = mend });
    }

    /// <summary>Whether a field has a value. A blank one is a problem.</summary>
    public bool Require(int field)
    {
        bool isThere = !this[field].IsEmpty;
        if (!isThere)
        {
            RejectAsMissing(field);
        }

        return isThere;
    }

    /// <summary>Notes a repair, which is counted if the line is accepted.</summary>
    public void Repair(string name) => _repairs.Add(name);

    public void Warn(int field, Phrase warning) => Counts.Warn(warning, (Line: this, Field: field), static at => at.Line.Place(at.Field));

    public void Accept()
    {
        Counts.Accepted++;
        if (Records.IsHidden)
        {
            WarnOfLine("is a hidden row, and was read like the others. Delete it if it is no sale.");
        }

        foreach (string repair in _repairs)
        {
            Counts.Repair(repair);
        }
    }

    /// <summary>Names the line, a field and its value.</summary>
    public string Place(int field) =>
        Invariant($"{Counts.FileName}, line {Records.Line}: {_fields[field].Name} {Wording.Quote(Encoding.UTF8.GetString(this[field]))}");

    public void Dispose() => Records.Dispose();

    private void WarnOfLine(string warning) =>
        Counts.Warn(warning, this, static line => Invariant($"{line.Counts.FileName}, line {line.Records.Line}"));

    private void RejectAsMissing(int field)
    {
        if (!_problems.Exists(problem => problem.Field == _fields[field].Name))
        {
            Reject(field, "is missing", "Fill it in");
        }
    }

    private bool SkipTotals()
    {
        switch (_totals.Judge())
        {
            case RowVerdict.Totals:
                Counts.Skipped++;
                return true;
            case RowVerdict.NearlyTotals:
                Reject(-1, "the line is labelled as a total, but is only near the sum of the lines above", "Check those, then remove it");
                break;
            case RowVerdict.NamedLikeTotals:
                WarnOfLine("is labelled as a total but is not the sum of the lines above, so it was read as data.");
                break;
        }

        return false;
    }
}
