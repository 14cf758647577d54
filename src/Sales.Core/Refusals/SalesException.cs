namespace Sales.Core;

/// <summary>A refusal or failure whose message is written for the user: it names the place, the cause and the mend.</summary>
public class SalesException : Exception
{
    /// <summary>Creates a refusal from a message in one piece.</summary>
    /// <param name="message">What went wrong, and what to do.</param>
    /// <param name="innerException">The fault underneath, if any.</param>
    public SalesException(string message, Exception? innerException = null)
        : base(message, innerException) => Cause = Message;

    /// <summary>Creates a refusal whose remedy stands apart, and may name options.</summary>
    /// <param name="cause">The place, and what is wrong there, as whole sentences.</param>
    /// <param name="remedy">What to do, as whole sentences.</param>
    /// <param name="innerException">The fault underneath, if any.</param>
    public SalesException(Phrase cause, Phrase? remedy, Exception? innerException = null)
        : base(Join(cause, remedy).ToString(), innerException)
    {
        Cause = cause;
        Remedy = remedy;
    }

    /// <summary>What went wrong. Where <see cref="Remedy"/> is null, this is the whole message.</summary>
    public Phrase Cause { get; }

    /// <summary>What to do, or null if the message does not set that apart. It lists the options that would help.</summary>
    public Phrase? Remedy { get; }

    /// <summary>The whole message, for a program that has names of its own for the options.</summary>
    public Phrase Phrase => Join(Cause, Remedy);

    private static Phrase Join(Phrase cause, Phrase? remedy)
    {
        ArgumentNullException.ThrowIfNull(cause);
        if (remedy is null)
        {
            return cause;
        }

        // After a list, the remedy needs a line of its own.
        string text = cause.ToString();
        if (text.EndsWith('\n'))
        {
            return $"{cause}{remedy}";
        }

        char gap = text.Contains('\n') ? '\n' : ' ';
        return $"{cause}{gap}{remedy}";
    }
}
