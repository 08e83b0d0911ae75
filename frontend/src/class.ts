import { html } from 'lit';
import { customElement } from 'lit/decorators.js';
import { address, submitted } from './forms';
import { Widget } from './widget';

interface Student {
  id: string;
  name: string;
}

interface Answer {
  correct: boolean;
  tries: number;
  given: string;
}

interface Handout {
  id: string;
  notebook: string;
  title: string;
  questions: string[];
  work: { copy: string; answers: Answer[] }[];
}

interface Model {
  url: string;
  register: { name: string; code: string; students: Student[]; handouts: Handout[] };
  notebooks: { id: string; title: string }[];
}

function answer({ correct, tries, given }: Answer): unknown {
  if (!tries) return html`<td>–</td>`;
  return html`<td class=${correct ? 'right' : 'wrong'} title=${given}>
    ${correct ? '✓ Right' : `✗ ${given}`}${tries > 1 ? html` <small>${tries} tries</small>` : ''}
  </td>`;
}

function results({ title, questions, work }: Handout, students: Student[]): unknown {
  const right = (index: number): number => work.filter(({ answers }) => answers[index]?.correct).length;
  return html`<div class="register" tabindex="0" role="region" aria-label="Answers in ${title}">
    <table>
      <tr>
        <th scope="col">Student</th>
        ${questions.map((name, index) => html`<th scope="col">${name} <small>${right(index)} of ${work.length}</small></th>`)}
      </tr>
      ${work.map(({ copy, answers }, index) => {
        const name = students[index]?.name;
        return html`<tr>
          <th scope="row">
            ${copy ? html`<a href="notebook/${copy}" title="Open their copy">${name}</a>` : html`${name} <small>not started</small>`}
          </th>
          ${answers.map(answer)}
        </tr>`;
      })}
    </table>
  </div>`;
}

@customElement('rb-class')
export class Class extends Widget<Model> {
  private door({ url, register: { code } }: Model): unknown {
    return html`<div class="notice row">
      ${
        code
          ? html`<span>Students join at <strong>${url || location.origin}/join</strong> with the code</span>
              <output aria-label="Class code">${code}</output>${address('Link for joining', url, `/join?code=${code}`)}`
          : html`<span class="spacer">Nobody can join now. Those who have can still come back.</span>`
      }
      <button @click=${() => this.emit('open', !code)}>${code ? 'Close joining' : 'Open with a new code'}</button>
    </div>`;
  }

  private handouts({ register: { handouts, students }, notebooks }: Model): unknown {
    return html`<form
        class="section-head"
        @submit=${(event: SubmitEvent) => this.emit('hand-out', submitted(event).notebook)}
      >
        <h2 class="spacer">Handouts</h2>
        <select name="notebook" aria-label="Notebook" required>
          <option value="">One of my notebooks…</option>
          ${notebooks.map(({ id, title }) => html`<option value=${id}>${title}</option>`)}
        </select>
        <button class="primary">Hand out</button>
      </form>
      ${handouts.length ? '' : html`<p class="empty">None yet. To hand out a lesson of the course, first open it from the home page.</p>`}
      ${handouts.map(
        (handout) =>
          html`<div class="row">
              <h3 class="spacer"><a href="notebook/${handout.notebook}">${handout.title}</a></h3>
              <button class="quiet" @click=${() => this.emit('withdraw', { id: handout.id, title: handout.title })}>
                Take back
              </button>
            </div>
            ${results(handout, students)}`,
      )}`;
  }

  private student(student: Student): unknown {
    return html`<div class="listing">
      <div class="words"><span class="title">${student.name}</span></div>
      <button class="quiet" @click=${() => this.emit('code', student)}>New return code</button>
      <button
        class="tool"
        data-icon="trash"
        aria-label="Remove ${student.name}"
        title="Remove"
        @click=${() => this.emit('remove', student)}
      ></button>
    </div>`;
  }

  protected draw(model: Model): unknown {
    const { name, students } = model.register;
    return html`<div class="row">
        <h1 class="spacer">${name}</h1>
        <a class="button" data-icon="download" href=${this.getAttribute('csv') ?? ''} download router-ignore
          >Results as CSV</a
        >
        <button
          class="tool"
          data-icon="trash"
          aria-label="Delete the class"
          title="Delete the class"
          @click=${() => this.emit('delete', true)}
        ></button>
      </div>
      ${this.door(model)} ${this.handouts(model)}
      <div class="section-head"><h2>Students (${students.length})</h2></div>
      <div class="listings">
        ${students.length ? students.map((student) => this.student(student)) : html`<p class="empty">Nobody has joined yet.</p>`}
      </div>`;
  }
}
