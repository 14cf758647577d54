namespace Sales.Import.Inference;

/// <summary>Compares an amount with another that no identity links to it, across the sales on which both have a value.</summary>
internal sealed class AmountComparison
{
    private const double Most = 0.9;
    private const int FewestTaxedRows = 3;
    private const int FewestMoves = 5;

    private readonly (long Own, long Other)[] _pairs;
    private readonly long _rounding;

    public AmountComparison(AmountColumn own, AmountColumn other, long rounding)
    {
        _pairs = [.. own.Values.Zip(other.Values).Where((pair, row) => pair.First > 0 && !other.IsBlank[row])];
        _rounding = rounding;
    }

    public bool IsSeldomLower => Share(pair => pair.Other >= pair.Own - _rounding) >= Most;

    /// <summary>Whether the other is the same on many rows and lower on the rest, as after a discount that has no column.</summary>
    public bool LooksDiscounted =>
        Share(pair => pair.Other <= pair.Own + _rounding) >= 0.98 && Share(pair => Math.Abs(pair.Own - pair.Other) <= _rounding) >= 0.3;

    /// <summary>Whether the other is this one without a tax.</summary>
    public bool LooksUntaxed
    {
        get
        {
            (long Own, long Other)[] lower = Array.FindAll(_pairs, pair => pair.Other < pair.Own);
            return lower.Length >= Math.Max(FewestTaxedRows, _pairs.Length / 2)
                && Share(pair => pair.Other <= pair.Own) >= Most
                && Rates.ShareThatIsTax(lower.Select(pair => (pair.Own - pair.Other, pair.Other)), _rounding) >= 0.8;
        }
    }

    /// <summary>Whether the other is a round percentage less, as it would be after a commission or a discount.</summary>
    public bool LooksReduced => Rates.ShareThatIsRound(_pairs.Select(pair => (pair.Own - pair.Other, pair.Own)), _rounding) >= Most;

    /// <summary>Whether the other is always well below, as a cost or a profit is.</summary>
    public bool LooksLikeCost =>
        Share(pair => pair.Other < pair.Own) >= 0.97 && Share(pair => pair.Other < pair.Own * 0.8) >= 0.5 && !LooksUntaxed;

    /// <summary>Whether the other rises and falls with this one, as no unrelated number does.</summary>
    public bool IsRelated
    {
        get
        {
            IEnumerable<int> moves = _pairs.Zip(_pairs.Skip(1), (a, b) => Math.Sign(a.Own - b.Own) * Math.Sign(a.Other - b.Other));
            int[] agreements = [.. moves.Where(sign => sign != 0)];
            bool isOfLikeSize = Share(pair => pair.Other * 10.0 >= pair.Own && pair.Other <= pair.Own * 10.0) >= 0.8;
            return isOfLikeSize && (agreements.Length < FewestMoves || agreements.Average() >= 0.4);
        }
    }

    private double Share(Func<(long Own, long Other), bool> test) => _pairs.Length == 0 ? 0 : _pairs.Count(test) / (double)_pairs.Length;
}
