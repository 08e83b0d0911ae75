package org.relibook.workspace;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.relibook.solver.Digest;
import org.relibook.solver.Limit;
import org.relibook.solver.Limits;
import org.relibook.workspace.access.Permissions;
import org.relibook.workspace.account.AccountRepository;
import org.relibook.workspace.account.Credentials;
import org.relibook.workspace.account.Names;
import org.relibook.workspace.account.PasswordHasher;
import org.relibook.workspace.account.RandomTokens;
import org.relibook.workspace.account.Throttle;
import org.relibook.workspace.concurrent.ChangeSignal;
import org.relibook.workspace.db.Transactions;
import org.relibook.workspace.error.AuthenticationException;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.store.NotebookRepository;
import org.relibook.workspace.teaching.ClassRepository;

/**
 * This class signs people in with a password, a one-time link, a class code or a return code, and throws {@link
 * AuthenticationException} if that is wrong. An {@code address} is the visitor's, by which guesses are throttled.
 */
public final class Authenticator {
    public static final int MIN_PASSWORD_LENGTH = 10;

    /** A student has a code that lets them in again; for anybody else it is empty. */
    public record Joined(Person person, String returnCode) {}

    private final AccountRepository accounts;
    private final Credentials credentials;
    private final PasswordHasher passwords;
    private final Throttle throttle;
    private final Limits limits;
    private final Permissions permissions;
    private final NotebookRepository notebooks;
    private final ClassRepository classes;
    private final ChangeSignal classChanges;
    private final Transactions transactions;

    /** Held while a link is used up, so that two visitors cannot both use the same one. */
    private final Object redeeming = new Object();

    Authenticator(
            AccountRepository accounts,
            Credentials credentials,
            PasswordHasher passwords,
            Throttle throttle,
            Limits limits,
            Permissions permissions,
            NotebookRepository notebooks,
            ClassRepository classes,
            ChangeSignal classChanges,
            Transactions transactions) {
        this.accounts = accounts;
        this.credentials = credentials;
        this.passwords = passwords;
        this.throttle = throttle;
        this.limits = limits;
        this.permissions = permissions;
        this.notebooks = notebooks;
        this.classes = classes;
        this.classChanges = classChanges;
        this.transactions = transactions;
    }

    /** The token that makes the administrator, while there is none. For the server's console only. */
    public Optional<String> firstAdministratorToken() {
        return accounts.isEmpty() ? Optional.of(credentials.newTicket("")) : Optional.empty();
    }

    /** A token that sets that member's password. For the server's console only. */
    public String passwordResetToken(String name) {
        return credentials.newTicket(findMember(name)
                .orElseThrow(() -> new NotFoundException("no enabled account is called " + name))
                .id());
    }

    /** The name of the account that a token is for; an empty one for the first administrator, who picks it. */
    public Optional<String> invitedName(String token) {
        return credentials
                .accountOfTicket(token)
                .flatMap(id -> id.isEmpty()
                        ? Optional.of("")
                        : accounts.findEnabled(id).map(Person::name));
    }

    /** Uses up a token. {@code name} counts only for the first administrator. */
    public Person redeem(String token, String name, String password) {
        synchronized (redeeming) {
            String invited = invitedName(token)
                    .orElseThrow(() ->
                            new AuthenticationException("This link has been used, or is too old. Ask for a new one."));
            String secret = hash(password);
            if (invited.isEmpty()) {
                transactions.inTransaction(() -> {
                    Person first = accounts.insert(Person.Kind.ADMINISTRATOR, Names.requireValid(name), "", secret)
                            .orElseThrow();
                    notebooks.giveOwnerlessTo(first.id());
                    accounts.deleteTicket("");
                });
            } else {
                credentials.setSecret(findMember(invited).orElseThrow().id(), secret);
            }
            return findMember(invited.isEmpty() ? name : invited).orElseThrow();
        }
    }

    private String hash(String password) {
        if (password.length() < MIN_PASSWORD_LENGTH || PasswordHasher.isTooLong(password)) {
            throw new InvalidInputException("A password has at least " + MIN_PASSWORD_LENGTH
                    + " characters, and at most " + PasswordHasher.MAX_PASSWORD_BYTES + " bytes.");
        }
        return passwords.hash(password);
    }

    /** The tightest budget is for a name from one address, so that one visitor cannot lock its owner out. */
    public Person signIn(String name, String password, String address) {
        Optional<Person> member = findMember(name);
        String key = Digest.hex(
                member.map(Person::name).orElse(Names.normalise(name)).toLowerCase(Locale.ROOT));
        List<Throttle.Budget> budgets = List.of(
                new Throttle.Budget(key + address, 5, Duration.ofMinutes(1)),
                new Throttle.Budget(key, 30, Duration.ofSeconds(20)),
                new Throttle.Budget("passwords " + address, 50, Duration.ofSeconds(5)));
        return throttle.attempt(budgets, () -> {
                    String hash =
                            member.map(found -> accounts.secretOf(found.id())).orElse("");
                    return passwords.matches(password, hash) ? member : Optional.<Person>empty();
                })
                .orElseThrow(() -> new AuthenticationException("That name and password do not match."));
    }

    /** Ends the person's other sessions. */
    public Person changePassword(Person person, String old, String password, String address) {
        permissions.require(person, person.isMember());
        signIn(person.name(), old, address);
        credentials.setSecret(person.id(), hash(password));
        return findMember(person.name()).orElseThrow();
    }

    /** The budget is generous, since a whole class may sit behind one address and mistype. */
    private <T> Optional<T> throttledLookup(String address, Supplier<Optional<T>> code) {
        return throttle.attempt(List.of(new Throttle.Budget("codes " + address, 60, Duration.ofSeconds(3))), code);
    }

    public Joined joinClass(String code, String name, String address) {
        String classId = throttledLookup(address, () -> classes.findOpenByCode(RandomTokens.normaliseCode(code)))
                .orElseThrow(() ->
                        new AuthenticationException("No class with that code is open. Ask your teacher for the code."));
        if (classes.countStudents(classId) >= limits.value(Limit.STUDENTS)) {
            throw new InvalidInputException(
                    "This class has as many students as " + limits.call(Limit.STUDENTS::describe) + ".");
        }
        String returnCode = RandomTokens.code(3);
        Person student = accounts.insert(Person.Kind.STUDENT, Names.requireValid(name), classId, Digest.hex(returnCode))
                .orElseThrow(
                        () -> new InvalidInputException(
                                "Somebody in this class has that name. If it is you, use your return code; if not, add an initial."));
        classChanges.fire();
        return new Joined(student, returnCode);
    }

    public Person signInByReturnCode(String returnCode, String address) {
        return throttledLookup(
                        address, () -> accounts.findEnabledStudent(Digest.hex(RandomTokens.normaliseCode(returnCode))))
                .orElseThrow(() -> new AuthenticationException(
                        "Nobody has that return code. Your teacher can give you a new one."));
    }

    private Optional<Person> findMember(String typedName) {
        return accounts.findEnabledMember(Names.normalise(typedName));
    }
}
