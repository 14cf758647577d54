namespace Sales.Core;

/// <summary>A refusal or failure whose message is written for the user: it names the place, the cause and the mend.</summary>
/// <param name="message">What went wrong, and what to do.</param>
/// <param name="innerException">The fault underneath, if any.</param>
public class SalesException(string message, Exception? innerException = null) : Exception(message, innerException);
