namespace Sales.Import.Inference;

/// <summary>Turns the identities behind some takings into sentences for the owner, and into equations for the load to check.</summary>
internal sealed class Evidence(Draft draft, SampleAmounts amounts, Takings takings)
{
    private const int MostTies = 2;

    /// <summary>The steps, and the ties that add the most to them.</summary>
    private Identity[] Strongest =>
    [
        .. takings.Steps,
        .. takings.Proof.Except(takings.Steps)
            .Where(tie => tie.IsFirm || takings.Steps.IsEmpty)
            .Where(tie => !takings.Steps.Exists(step => step.To.Column == tie.To.Column || Repeats(tie, step)))
            .OrderByDescending(tie => tie.TellsUnitFromLine)
            .ThenByDescending(tie => tie.Share)
            .ThenBy(tie => tie.Terms.Count)
            .DistinctBy(tie => string.Join(' ', tie.Terms.Select(term => term.Amount.Label)))
            .Take(MostTies),
    ];

    public List<string> Sentences()
    {
        List<string> facts = [.. Strongest.Select(identity => identity.ToString())];
        if (!takings.TellsUnitFromLine && new UnitOrLine(draft, amounts).EvidenceFor(takings.Amount) is { } scope)
        {
            facts.Add(scope);
        }

        if (draft.Footers.Exists(IsSumOfAmount))
        {
            facts.Add($"the row of totals is the sum of {takings.Amount.Label}");
        }

        return [.. facts.Select((fact, index) => index == 0 ? $"Revenue is {takings.Label}: {fact}." : $"Also, {fact}.")];
    }

    /// <summary>The identities that every line is to keep. A tie that some rows break says little about their takings.</summary>
    public List<string> Equations()
    {
        // Two columns that were alike in the sample may part later, and then no name says which was meant.
        IEnumerable<Identity> twins = takings.Ties
            .Where(tie => tie is { Terms.Count: 0, IsExact: true } && (!tie.To.IsNamed || !takings.IsNamed));
        return
        [
            .. Strongest.Union(twins)
                .Where(identity => identity is { IsOfReceipts: false, IsFirm: true })
                .Where(identity => identity.IsExact || takings.Steps.Contains(identity) || takings.Steps.IsEmpty)
                .Where(identity => !draft.Mapping.MinorUnits || !identity.Terms.Any(term => term.Amount.IsRate))
                .Select(EquationOf),
            .. SilentColumns().Select(column => $"{Checking.Equation.NameOf(column.Name)} = 0"),
        ];
    }

    private static HashSet<Column> ColumnsOf(Identity identity) => [.. identity.Terms.Select(term => term.Amount.Column)];

    private static bool Repeats(Identity tie, Identity step) =>
        tie.Terms.Count > 0 && ColumnsOf(tie).SetEquals(ColumnsOf(step));

    private string EquationOf(Identity identity)
    {
        decimal slack = FixedPoint.ToDecimal(Math.Max(identity.Slack, amounts.Rounding)) / draft.WrittenPerUnit;
        return Invariant($"{identity.From.With(identity.Terms).Formula} = {identity.To.Formula} within {slack:0.####}");
    }

    // Beyond a sample, a column of zeros may turn out to be a discount.
    private IEnumerable<Column> SilentColumns()
    {
        if (draft.Sample.IsWhole || takings.Amount.Form == Form.AsWritten)
        {
            return [];
        }

        return draft.Free.Where(column => column.Kind is AmountKind.Unknown or AmountKind.Discount && column.All(cell => cell.IsZero));
    }

    private bool IsSumOfAmount(Dictionary<string, Cell> footer) =>
        takings.Amount.Form == Form.AsWritten
        && footer[takings.Amount.Column.Name].AmountWith(draft.DecimalMark)?.Value == takings.Amount.Total;
}
