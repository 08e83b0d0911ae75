package org.relibook.workspace.account;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.relibook.notebook.RefusalException;
import org.relibook.solver.Digest;
import org.relibook.solver.Limit;
import org.relibook.workspace.error.AuthenticationException;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.store.Store;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.DelegatingPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;

/** The ways in. Each gives a {@link Person}, or throws {@link RefusalException}. {@code address} is the visitor's. */
public final class Authenticator {
    public static final int MIN_PASSWORD_LENGTH = 10;

    /** bcrypt reads no more. */
    private static final int MAX_PASSWORD_BYTES = 72;

    private static final PasswordEncoder HASHES =
            new DelegatingPasswordEncoder("bcrypt", Map.of("bcrypt", new BCryptPasswordEncoder(11)));

    /** Checked for an unknown name, which must take as long as a wrong password. */
    private static final String DECOY = HASHES.encode(RandomTokens.token());

    /** A student has a code that lets them in again; for anybody else it is empty. */
    public record Joined(Person person, String returnCode) {}

    private final Store store;
    private final AccountRepository accounts;

    public Authenticator(Store store) {
        this.store = store;
        accounts = new AccountRepository(store);
    }

    /** The token that makes the administrator, while there is none. For the server's console only. */
    public Optional<String> firstTicket() {
        return store.database.exists("SELECT 1 FROM account") ? Optional.empty() : Optional.of(accounts.newTicket(""));
    }

    /** A token that sets that member's password. For the server's console only. */
    public String resetTicket(String name) {
        return accounts.newTicket(accounts.member(name)
                .orElseThrow(() -> new NotFoundException("no enabled account is called " + name))
                .id());
    }

    /** The name of the account that a token is for; an empty one for the first administrator, who picks it. */
    public Optional<String> invited(String token) {
        return accounts.ticket(token)
                .flatMap(id -> id.isEmpty()
                        ? Optional.of("")
                        : accounts.enabled("id = ?", id).map(Person::name));
    }

    /** Uses up a token. {@code name} counts only for the first administrator. */
    public Person redeem(String token, String name, String password) {
        synchronized (Authenticator.class) {
            String invited = invited(token)
                    .orElseThrow(() ->
                            new AuthenticationException("This link has been used, or is too old. Ask for a new one."));
            String secret = hash(password);
            if (invited.isEmpty()) {
                store.database.inTransaction(() -> {
                    Person first = accounts.insert(Person.Kind.ADMINISTRATOR, name, "", secret)
                            .orElseThrow();
                    store.database
                            .sql("UPDATE notebook SET owner_id = ? WHERE owner_id = ''", first.id())
                            .update();
                    accounts.dropTicket("");
                });
            } else {
                accounts.setSecret(accounts.member(invited).orElseThrow().id(), secret);
            }
            return accounts.member(invited.isEmpty() ? name : invited).orElseThrow();
        }
    }

    private static String hash(String password) {
        if (password.length() < MIN_PASSWORD_LENGTH || isTooLong(password)) {
            throw new InvalidInputException("A password has at least " + MIN_PASSWORD_LENGTH
                    + " characters, and at most " + MAX_PASSWORD_BYTES + " bytes.");
        }
        return HASHES.encode(password);
    }

    private static boolean isTooLong(String password) {
        return password.getBytes(StandardCharsets.UTF_8).length > MAX_PASSWORD_BYTES;
    }

    /** The tightest budget is for a name from one address, so that one visitor cannot lock its owner out. */
    public Person signIn(String name, String password, String address) {
        Optional<Person> member = accounts.member(name);
        String key = Digest.hex(
                member.map(Person::name).orElse(AccountRepository.tidy(name)).toLowerCase(Locale.ROOT));
        List<Throttle.Budget> budgets = List.of(
                new Throttle.Budget(key + address, 5, Duration.ofMinutes(1)),
                new Throttle.Budget(key, 30, Duration.ofSeconds(20)),
                new Throttle.Budget("passwords " + address, 50, Duration.ofSeconds(5)));
        return store.throttle
                .attempt(budgets, () -> {
                    String secret = member.map(accounts::secret)
                            .filter(hash -> !hash.isEmpty())
                            .orElse(DECOY);
                    return !isTooLong(password) && HASHES.matches(password, secret) ? member : Optional.<Person>empty();
                })
                .orElseThrow(() -> new AuthenticationException("That name and password do not match."));
    }

    /** Ends the person's other sessions. */
    public Person changePassword(Person person, String old, String password, String address) {
        store.rights.require(person, person.isMember());
        signIn(person.name(), old, address);
        accounts.setSecret(person.id(), hash(password));
        return accounts.member(person.name()).orElseThrow();
    }

    /** A whole class may sit behind one address, and mistype. */
    private <T> Optional<T> guess(String address, Supplier<Optional<T>> code) {
        return store.throttle.attempt(
                List.of(new Throttle.Budget("codes " + address, 60, Duration.ofSeconds(3))), code);
    }

    public Joined join(String code, String name, String address) {
        String classId = guess(
                        address,
                        () -> store.database
                                .sql(
                                        "SELECT c.id FROM class c JOIN account a ON a.id = teacher_id WHERE code = ? AND NOT disabled",
                                        RandomTokens.grouped(code))
                                .query(String.class)
                                .optional())
                .orElseThrow(() ->
                        new AuthenticationException("No class with that code is open. Ask your teacher for the code."));
        if (store.database
                        .sql("SELECT COUNT(*) FROM account WHERE class_id = ?", classId)
                        .query(Long.class)
                        .single()
                >= Limit.STUDENTS.value()) {
            throw new InvalidInputException("This class has as many students as " + Limit.STUDENTS.describe() + ".");
        }
        String returnCode = RandomTokens.code(3);
        Person student = accounts.insert(Person.Kind.STUDENT, name, classId, Digest.hex(returnCode))
                .orElseThrow(
                        () -> new InvalidInputException(
                                "Somebody in this class has that name. If it is you, use your return code; if not, add an initial."));
        store.classNews.fire();
        return new Joined(student, returnCode);
    }

    public Person comeBack(String returnCode, String address) {
        return guess(
                        address,
                        () -> accounts.enabled(
                                "class_id <> '' AND secret = ?", Digest.hex(RandomTokens.grouped(returnCode))))
                .orElseThrow(() -> new AuthenticationException(
                        "Nobody has that return code. Your teacher can give you a new one."));
    }
}
