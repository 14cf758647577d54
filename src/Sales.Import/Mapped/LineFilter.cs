using Sales.Import.Checking;

namespace Sales.Import.Mapped;

/// <summary>Tells which lines are no sales, by a mapping's <c>leave_out</c>, <c>skip_when</c> and <c>keep_when</c>.</summary>
internal sealed class LineFilter
{
    private readonly Rule[] _leaveOut;
    private readonly Condition[] _conditions;

    public LineFilter(Mapping mapping, MappedFields fields)
    {
        _leaveOut = [.. mapping.LeaveOut.Select(rule => new Rule(rule.Name, [.. rule.When.Select(PatternTest)]))];
        _conditions =
        [
            .. mapping.SkipWhen.Select(skip => ConditionOf(skip.Key, skip.Value, skipsMatches: true)),
            .. mapping.KeepWhen.Select(keep => ConditionOf(keep.Key, keep.Value, skipsMatches: false)),
        ];

        ValueTest PatternTest(KeyValuePair<string, IReadOnlyList<string>> column) =>
            new(fields.Add(column.Key), column.Value, hasPatterns: true);

        Condition ConditionOf(string column, IReadOnlyList<string> values, bool skipsMatches)
        {
            string reason = $"{column} {(skipsMatches ? "is" : "is not")} {string.Join(" or ", values.Select(InWords))}";
            return new(column, new(fields.Add(column), values), skipsMatches, reason);
        }
    }

    /// <summary>What a line is if it is no sale, such as "tips", or else null.</summary>
    public string? ReasonToSkip(FeedLine line)
    {
        // Every condition sees every line, so that a value is not said to match nothing only because another matched first.
        string? reason = null;
        foreach (Condition condition in _conditions)
        {
            if (condition.Test.Matches(line) == condition.SkipsMatches)
            {
                reason ??= condition.Reason;
            }
        }

        foreach (Rule rule in _leaveOut)
        {
            if (rule.Matches(line))
            {
                return rule.Name;
            }
        }

        return reason;
    }

    /// <summary>Words for each value of <c>skip_when</c> or <c>keep_when</c> that no line had, as it may be misspelt.</summary>
    public IEnumerable<string> Unmatched()
    {
        foreach (Condition condition in _conditions)
        {
            string key = condition.SkipsMatches ? "skip_when" : "keep_when";
            foreach (string value in condition.Test.Unmatched)
            {
                string? nearest = Wording.Nearest(value, condition.Test.Others);
                string hint = nearest is null ? "" : $" The nearest value there is {Wording.Quote(nearest)}.";
                yield return $"the {key} value {Wording.Quote(value)} matched nothing in {Wording.Quote(condition.Column)}.{hint}";
            }
        }
    }

    private static string InWords(string value) => value switch
    {
        "" => "blank",
        "*" => "filled in",
        _ => value,
    };

    private sealed record Condition(string Column, ValueTest Test, bool SkipsMatches, string Reason);

    private sealed record Rule(string Name, ValueTest[] Tests)
    {
        public bool Matches(FeedLine line)
        {
            foreach (ValueTest test in Tests)
            {
                if (!test.Matches(line))
                {
                    return false;
                }
            }

            return true;
        }
    }
}
