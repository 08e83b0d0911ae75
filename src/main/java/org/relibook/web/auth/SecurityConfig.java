package org.relibook.web.auth;

import com.vaadin.flow.spring.security.VaadinAwareSecurityContextHolderStrategyConfiguration;
import com.vaadin.flow.spring.security.VaadinSecurityConfigurer;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.web.SecurityFilterChain;

/**
 * This class sets up Spring Security for a server with accounts. It only sends strangers to the login; the workspace
 * checks every other permission.
 */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty("relibook.accounts")
@EnableScheduling
@EnableWebSecurity
@Import(VaadinAwareSecurityContextHolderStrategyConfiguration.class)
class SecurityConfig {

    @Bean
    SecurityFilterChain filters(HttpSecurity http, CurrentUser currentUser) throws Exception {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers(
                                "/login",
                                "/join",
                                "/return",
                                "/welcome/*",
                                "/shared/*",
                                "/health",
                                "/manual/**",
                                "/error",
                                "/relibook/**",
                                "/relibook-icon.svg")
                        .permitAll())
                .with(
                        VaadinSecurityConfigurer.vaadin(),
                        vaadin -> vaadin.enableNavigationAccessControl(false)
                                .enableExceptionHandlingConfiguration(false)
                                .enableRequestCacheConfiguration(false)
                                .enableLogoutConfiguration(false)
                                .anyRequest(rest -> rest.access((who, request) -> new AuthorizationDecision(
                                        currentUser.workspace(who.get(), "").isSignedIn()))))
                // An upload's address is itself a secret of the session.
                .csrf(csrf -> csrf.ignoringRequestMatchers("/VAADIN/dynamic/resource/**"))
                .requestCache(cache -> cache.disable())
                .exceptionHandling(refusals -> refusals.authenticationEntryPoint(
                                (request, response, stranger) -> redirectToLogin(request, response))
                        .accessDeniedHandler((request, response, lapsed) -> redirectToLogin(request, response)))
                .logout(logout -> logout.addLogoutHandler((request, response, who) -> currentUser.signOut(request))
                        .logoutSuccessUrl("/login"))
                .build();
    }

    /** A form that has outlived its session is shown afresh. */
    private static void redirectToLogin(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String path = request.getRequestURI();
        response.sendRedirect(
                request.getMethod().equals("POST") && path.matches("/(login|join|return|welcome/[\\w-]+)")
                        ? AuthController.expiredFormAddress(request)
                        : AuthController.loginAddress(path));
    }
}
