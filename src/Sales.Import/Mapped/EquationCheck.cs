using Sales.Import.Checking;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>
/// Holds each line to one of a mapping's equations. An odd line that breaks it is stored with a warning. Where many do, the columns
/// no longer mean what they did, and those lines are rejected.
/// </summary>
internal sealed class EquationCheck
{
    private const int LinesWeighed = 200;
    private const int FewestToReject = 3;

    private readonly Equation _equation;
    private readonly string _sum;
    private readonly int[] _fields;
    private readonly decimal[] _values;

    // Whether each of the latest lines broke the equation.
    private readonly Queue<bool> _latest = [];
    private int _latestBroken;

    public EquationCheck(string text, MappedFields fields)
    {
        _equation = Equation.Parse(text);
        _sum = Equation.SumIn(text);
        _fields = [.. _equation.Columns.Select(column => fields.Add(column, FieldKind.Amount))];
        _values = new decimal[_fields.Length];
    }

    public void Check(FeedLine line)
    {
        for (int place = 0; place < _fields.Length; place++)
        {
            int field = _fields[place];
            decimal? value = line.PeekAmount(field) is { } amount ? FixedPoint.ToDecimal(amount) : PercentageIn(line[field]);
            if (value is null && _equation.Needs(place))
            {
                return;
            }

            _values[place] = value ?? 0;
        }

        bool isBroken = !_equation.Holds(_values);
        Weigh(isBroken);
        if (!isBroken)
        {
            return;
        }

        if (_latestBroken >= FewestToReject && _latestBroken * 2 > _latest.Count)
        {
            line.Reject(_fields[^1], $"breaks {_sum}, as most lines near it do", "Check that the columns still mean what they did");
        }
        else
        {
            line.Warn(_fields[^1], $"breaks {_sum}, so the line's takings may be wrong. It was stored as it is written.");
        }
    }

    // A rate has no thousands, so a comma in it is its decimal mark.
    private static decimal? PercentageIn(ReadOnlySpan<byte> text) =>
        text.EndsWith((byte)'%') ? Amounts.Parse(text, text.Contains((byte)',') ? ',' : '.')?.Value : null;

    private void Weigh(bool isBroken)
    {
        _latest.Enqueue(isBroken);
        if (isBroken)
        {
            _latestBroken++;
        }

        if (_latest.Count <= LinesWeighed)
        {
            return;
        }

        bool wasOldestBroken = _latest.Dequeue();
        if (wasOldestBroken)
        {
            _latestBroken--;
        }
    }
}
