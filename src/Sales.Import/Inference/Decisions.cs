namespace Sales.Import.Inference;

/// <summary>
/// The answers that one reading gives to the questions which a file raises, such as whether a total is after its discount.
/// Where the file leaves a question open, each answer makes a reading of its own.
/// </summary>
/// <param name="path">Which answer to give to each open question, in the order in which they arise. After that, the first.</param>
/// <param name="remembered">The answers by which an earlier file of this layout was loaded.</param>
internal sealed class Decisions(IReadOnlyList<int> path, IReadOnlyCollection<string> remembered)
{
    private readonly HashSet<string> _rejected = [];

    /// <summary>Every answer, to be remembered.</summary>
    public List<string> Answers { get; } = [];

    /// <summary>The earlier answers that were not contradicted here. A later file may raise their questions again.</summary>
    public IEnumerable<string> Inherited => remembered.Except(_rejected);

    /// <summary>What was taken on trust, as sentences.</summary>
    public List<string> Assumptions { get; } = [];

    /// <summary>The open questions: the answer that this reading gives to each, and how many there are.</summary>
    public List<(string Answer, int Index, int Count)> Open { get; } = [];

    public void Assume(string sentence) => Assumptions.Add(sentence);

    /// <summary>Notes an answer that the file proves.</summary>
    public int Proven(int index, params string[] answers)
    {
        Answers.Add(answers[index]);
        _rejected.UnionWith(answers.Except([answers[index]]));
        return index;
    }

    /// <summary>Gives the answer that is likely, unless an earlier load gave another.</summary>
    public int Likely(int index, params string[] answers)
    {
        int chosen = Recalled(answers) ?? index;
        Assume($"{answers[chosen]}.");
        return Proven(chosen, answers);
    }

    /// <summary>Gives an answer to a question that the file leaves open.</summary>
    public int InDoubt(params string[] answers)
    {
        if (Recalled(answers) is { } earlier)
        {
            Assume($"{answers[earlier]}, as in an earlier load.");
            return Proven(earlier, answers);
        }

        int index = Open.Count < path.Count ? path[Open.Count] : 0;
        Open.Add((answers[index], index, answers.Length));
        Assume($"{answers[index]}.");
        return Proven(index, answers);
    }

    private int? Recalled(string[] answers)
    {
        int index = Array.FindIndex(answers, remembered.Contains);
        return index >= 0 ? index : null;
    }
}
